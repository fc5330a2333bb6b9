package server

import (
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/gorilla/websocket"
	"go.uber.org/goleak"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

func TestMain(m *testing.M) {
	slog.SetDefault(slog.New(slog.DiscardHandler))
	goleak.VerifyTestMain(m)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// start serves a site on loopback until the test ends, and returns its address.
func start(t *testing.T) string {
	return startOn(t, listen(), newSite())
}

func newSite(more ...algorithms.Algorithm) *site.Site {
	return &site.Site{
		Dataset: dataset.StandIn(), Runner: runner.New(append(algorithms.Builtin(), more...)),
		TileURL: "https://tiles.example/{z}/{x}/{y}.png", PublicURL: "https://lab.example",
	}
}

func startOn(t *testing.T, listener net.Listener, s *site.Site) string {
	t.Helper()
	s.DB = must(store.Open(t.TempDir()))
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error)
	go func() { stopped <- Serve(ctx, listener, s, func() {}) }()
	t.Cleanup(func() {
		stop()
		for _, err := range []error{<-stopped, s.DB.Close()} {
			if err != nil {
				t.Error(err)
			}
		}
	})
	return "http://" + listener.Addr().String()
}

func call(method, url, body string, header ...string) (*http.Response, string) {
	request := must(http.NewRequest(method, url, strings.NewReader(body)))
	request.Close = true
	for i := 0; i < len(header); i += 2 {
		request.Header.Set(header[i], header[i+1])
	}
	response := must(http.DefaultClient.Do(request))
	defer response.Body.Close()
	return response, string(must(io.ReadAll(response.Body)))
}

func dial(t *testing.T, url string) *websocket.Conn {
	t.Helper()
	conn, _, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(url, "http")+"/ws", nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	return conn
}

// exchange sends a message and returns the next that arrives.
func exchange(conn *websocket.Conn, message string) string {
	_ = conn.WriteMessage(websocket.TextMessage, []byte(message))
	_, reply, _ := conn.ReadMessage()
	return string(reply)
}

func TestTheDefaultScenarioCanBeSolved(t *testing.T) {
	url := start(t)
	_, text := call(http.MethodGet, url+"/api/v1/scenarios/default", "")
	if s := must(sim.Read(strings.NewReader(text))); len(s.Users) != 816 || len(s.Servers) != 125 || !strings.Contains(strings.ToLower(s.Source), "stand-in") {
		t.Fatalf("%d users and %d servers from %q", len(s.Users), len(s.Servers), s.Source)
	}
	var heuristic, exact struct {
		sim.Summary
		Assignment map[string]*string
	}
	for query, into := range map[string]any{"": &heuristic, "?solver=optimal&timeLimit=50ms": &exact} {
		_, answer := call(http.MethodPost, url+"/api/v1/solve"+query, text)
		if err := json.Unmarshal([]byte(answer), into); err != nil {
			t.Fatal(err)
		}
	}
	if heuristic.Solver != "mcf" || heuristic.Proof != nil || len(heuristic.Assignment) != 816 || heuristic.Stats.Allocated == 0 {
		t.Errorf("MCF: %+v", heuristic.Summary)
	}
	if exact.Stats.Allocated < heuristic.Stats.Allocated || exact.Proof.MaxAllocated < exact.Stats.Allocated {
		t.Errorf("Optimal: %+v", exact.Summary)
	}
}

func TestErrorsSayWhatIsWrong(t *testing.T) {
	url := start(t)
	for _, c := range []struct {
		method, path, body string
		status             int
		want               string
	}{
		{"POST", "/api/v1/solve?solver=best", "", 400, "choose from mcf, optimal"},
		{"POST", "/api/v1/solve?timeLimit=soon", "", 400, `timeLimit is "soon"`},
		{"POST", "/api/v1/solve?timeLimit=2m", "", 400, "at most 60 s"},
		{"POST", "/api/v1/solve?timelimit=1s", "", 400, `"timelimit"; choose from solver, timeLimit`},
		{"POST", "/api/v1/solve?seed=-1", "", 400, `seed is "-1"`},
		{"POST", "/api/v1/solve", `{"type":"FeatureCollection","eua":{"version":9},"features":[]}`, 400, "version 9"},
		{"POST", "/api/v1/generate", `{"users":"many"}`, 400, "users: expected a whole number"},
		{"POST", "/api/v1/generate", `{"users":900000}`, 400, "the map takes up to"},
		{"POST", "/api/v1/generate", `{"usres":20}`, 400, `did you mean "users"`},
		{"GET", "/api/v1/presets/huge", "", 404, "choose from default"},
		{"GET", "/api/v1/solve", "", 405, "GET /api/v1/solve: method not allowed"},
		{"GET", "/static/static.go", "", 404, "not found"},
		{"GET", "/ws", "", 400, "websocket"},
	} {
		response, text := call(c.method, url+c.path, c.body)
		var refusal struct{ Error string }
		if err := json.Unmarshal([]byte(text), &refusal); err != nil || response.StatusCode != c.status || !strings.Contains(refusal.Error, c.want) {
			t.Errorf("%s %s: got %d %s, want %d %q", c.method, c.path, response.StatusCode, text, c.status, c.want)
		}
	}
}

func TestAnOversizedRequestIsRefusedUnread(t *testing.T) {
	conn := must(net.Dial("tcp", strings.TrimPrefix(start(t), "http://")))
	defer conn.Close()
	length := string(must(json.Marshal(limits.RequestBytes + 1)))
	must(io.WriteString(conn, "POST /api/v1/solve HTTP/1.1\r\nHost: lab\r\nContent-Length: "+length+"\r\n\r\n"))
	if answer := string(must(io.ReadAll(conn))); !strings.Contains(answer, " 413 ") || !strings.Contains(answer, "limit of 64 MB") {
		t.Errorf("got %s", answer)
	}
}

func TestOnlyOurOwnPagesMayChangeThingsOrConnect(t *testing.T) {
	url := start(t)
	for origin, trusted := range map[string]bool{url: true, "https://lab.example": true, "https://other.example": false, "null": false} {
		response, _ := call(http.MethodPost, url+"/api/v1/generate", `{"users":1}`, "Origin", origin)
		conn, _, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(url, "http")+"/ws", http.Header{"Origin": {origin}})
		if err == nil {
			_ = conn.Close()
		}
		if (response.StatusCode == http.StatusOK) != trusted || (err == nil) != trusted {
			t.Errorf("from %s: status %d, socket %v", origin, response.StatusCode, err)
		}
	}
}

func TestAQuestionWithAMisspeltKeyIsRefused(t *testing.T) {
	url := start(t)
	for args, want := range map[string]string{
		`{"solver":"ffd","timeLimtMs":5}`:   `did you mean \"timeLimitMs\"`,
		`{"solver":"ffd","comment":"mine"}`: `"type":"answer"`,
	} {
		conn := dial(t, url)
		exchange(conn, `{"type":"load","rev":1,"scenario":`+emptyScenario+`}`)
		if got := exchange(conn, `{"type":"ask","id":1,"question":"compare.score","args":`+args+`}`); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", args, got)
		}
	}
}

func TestPagesCarryAPolicyAndEscapeTheAddress(t *testing.T) {
	url := start(t)
	page, _ := call(http.MethodGet, url, "")
	if policy := page.Header.Get("Content-Security-Policy"); !strings.Contains(policy, "blob: https://tiles.example;") || strings.Contains(policy, "unsafe") {
		t.Errorf("policy %q", policy)
	}
	missing, text := call(http.MethodGet, url+"/%3Cb%3Ehi", "", "Accept", "text/html")
	if !strings.Contains(text, "&lt;b&gt;hi") || !strings.Contains(missing.Header.Get("Content-Security-Policy"), "frame-ancestors 'none'") {
		t.Errorf("got %v %s", missing.Header, text)
	}
}
