package server

import (
	"bytes"
	"compress/gzip"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
)

const emptyScenario = `{"type":"FeatureCollection","features":[]}`

func listen() net.Listener { return must(net.Listen("tcp", "127.0.0.1:0")) }

// hurried brings every read deadline a hundred times closer.
type hurried struct{ net.Listener }

func (l hurried) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	return hurriedConn{conn}, err
}

type hurriedConn struct{ net.Conn }

func (c hurriedConn) SetReadDeadline(at time.Time) error {
	if left := time.Until(at); left > 0 {
		at = time.Now().Add(left / 100)
	}
	return c.Conn.SetReadDeadline(at)
}

func TestSlowClientsAreCutOff(t *testing.T) {
	listener := listen()
	startOn(t, hurried{listener}, newSite())
	for name, c := range map[string]struct{ sent, want string }{
		"headers":         {"GET /healthz HTTP/1.1\r\n", ""},
		"body":            {"POST /api/v1/solve HTTP/1.1\r\nHost: lab\r\nContent-Length: 99\r\n\r\n{", "more than 120 s to arrive"},
		"idle connection": {"GET /healthz HTTP/1.1\r\nHost: lab\r\n\r\n", "200 OK"},
		"silent socket": {"GET /ws HTTP/1.1\r\nHost: lab\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n" +
			"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n", "101 Switching"},
	} {
		conn := must(net.Dial("tcp", listener.Addr().String()))
		must(io.WriteString(conn, c.sent))
		_ = conn.SetReadDeadline(time.Now().Add(time.Minute))
		if answer, err := io.ReadAll(conn); err != nil || !strings.Contains(string(answer), c.want) {
			t.Errorf("%s: got %q, %v", name, answer, err)
		}
		_ = conn.Close()
	}
}

func TestShortRequestsForLargeScenariosCountAsLarge(t *testing.T) {
	s := newSite()
	url := startOn(t, listen(), s) + "/api/v1/"
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	must(io.WriteString(packer, emptyScenario+strings.Repeat(" ", 2*limits.SmallBytes)))
	_ = packer.Close()
	form := "--b\r\nContent-Disposition: form-data; name=file; filename=a.csv\r\n\r\nlat,lon\n" + strings.Repeat("1.5,2.5\n", 10_000) + "\r\n--b--\r\n"
	expect := func(status int) {
		t.Helper()
		for path, body := range map[string]string{"solve": packed.String(), "generate": `{"users":10000}`, "import": form} {
			if response, text := call(http.MethodPost, url+path, body, "Content-Type", "multipart/form-data; boundary=b"); response.StatusCode != status {
				t.Errorf("%s: got %d %.100s, want %d", path, response.StatusCode, text, status)
			}
		}
	}
	others := s.Admission.Claim()
	if err := others.Add(limits.BytesInFlight); err != nil {
		t.Fatal(err)
	}
	expect(http.StatusServiceUnavailable)
	if response, text := call(http.MethodPost, url+"solve", emptyScenario); response.StatusCode != http.StatusOK {
		t.Errorf("a small solve: %s", text)
	}
	others.Release()
	expect(http.StatusOK)
}

func TestHugeRadiiAreRefusedOnBothPaths(t *testing.T) {
	url := start(t)
	feature := func(properties string) string {
		return `{"geometry":{"type":"Point","coordinates":[0,0]},"properties":{` + properties + `}},`
	}
	features := strings.Repeat(feature(`"kind":"server","radius":1e6,"capacity":[1]`), 2000) +
		strings.Repeat(feature(`"kind":"user","demand":[1]`), limits.ServedPairs/2000+1)
	scenario := `{"type":"FeatureCollection","features":[` + strings.TrimSuffix(features, ",") + `]}`
	_, answer := call(http.MethodPost, url+"/api/v1/solve", scenario)
	result := exchange(dial(t, url), `{"type":"load","scenario":`+scenario+`}`)
	for _, got := range []string{answer, result} {
		if !strings.Contains(got, "make the radii smaller") {
			t.Errorf("got %.200s", got)
		}
	}
}
