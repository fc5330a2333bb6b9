package main

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/eualab/eualab/cmd/internal/startup"
)

func TestItServesUntilStopped(t *testing.T) {
	t.Setenv("EUA_DATA", "")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	printed, out := io.Pipe()
	var log strings.Builder
	status := make(chan int, 1)
	go func() {
		defer out.Close()
		status <- program().Run(ctx, []string{"--addr", "127.0.0.1:0", "--offline", "--state", t.TempDir()}, startup.Console{Out: out, Err: &log})
	}()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	response, err := http.Get(strings.TrimSpace(strings.TrimPrefix(line, "EUA Lab is at ")) + "/healthz")
	if err != nil {
		t.Fatal(err)
	}
	_ = response.Body.Close()
	stop()
	if exit := <-status; exit != 0 || response.StatusCode != http.StatusOK {
		t.Errorf("exit %d, health %d, log %q", exit, response.StatusCode, log.String())
	}
}

func TestItSaysWhyItCannotStart(t *testing.T) {
	busy, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer busy.Close()
	for _, c := range []struct {
		flag   string
		status int
		want   string
	}{
		{"--addr=" + busy.Addr().String(), 1, "choose another port: --addr 127.0.0.1:"},
		{"--addr=8080", 2, "HOST:PORT"},
		{"--public-url=https://example.org/lab", 2, "no path"},
		{"--tiles=osm", 2, "{z}"},
		{"--tiles=https://tiles.example/{z}/{x}/{y}.png?key={apikey}", 2, "write the value of {apikey} in its place"},
		{"--places=nominatim", 2, "--places is"},
		{"--log-level=loud", 2, "debug"},
		{"--store-limit=0", 2, "at least 1"},
		{"--version", 0, "eua-web "},
		{"--help", 0, "Examples"},
	} {
		var said strings.Builder
		status := program().Run(t.Context(), []string{"--offline", c.flag}, startup.Console{Out: &said, Err: &said})
		if status != c.status || !strings.Contains(said.String(), c.want) {
			t.Errorf("%s: exit %d, %q; want %d, %q", c.flag, status, said.String(), c.status, c.want)
		}
	}
}

func TestOfflineSwitchesOffOnlyTheDefaultPlaceSearch(t *testing.T) {
	for _, c := range []struct {
		places      string
		offline, on bool
	}{{"", false, true}, {"", true, false}, {"none", false, false}, {"http://127.0.0.1:9/search", true, true}} {
		flags := command{Places: c.places, DataFlags: startup.DataFlags{Offline: c.offline}}
		if finder, err := flags.placeFinder(); err != nil || (finder != nil) != c.on {
			t.Errorf("%+v: got %v, %v", c, finder, err)
		}
	}
}

type listenerAt struct {
	net.Listener
	ip string
}

func (l listenerAt) Addr() net.Addr { return &net.TCPAddr{IP: net.ParseIP(l.ip), Port: 8080} }

func TestOnlyAnOpenPortHasAnAddressForStudents(t *testing.T) {
	everywhere := ""
	if ip := networkAddress(); ip != nil {
		everywhere = "http://" + ip.String() + ":8080"
	}
	for ip, want := range map[string][2]string{
		"127.0.0.1": {"http://127.0.0.1:8080", ""},
		"192.0.2.7": {"http://192.0.2.7:8080", "http://192.0.2.7:8080"},
		"::":        {"http://127.0.0.1:8080", everywhere},
	} {
		if here, network := addresses(listenerAt{ip: ip}); [2]string{here, network} != want {
			t.Errorf("%s: got %q and %q", ip, here, network)
		}
	}
}
