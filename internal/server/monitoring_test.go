package server

import (
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/server/site"
)

func monitored(s *site.Site, request *http.Request) *httptest.ResponseRecorder {
	e := echo.New()
	e.HTTPErrorHandler = answerError
	mountMonitoring(e, s)
	answer := httptest.NewRecorder()
	e.ServeHTTP(answer, request)
	return answer
}

func TestHealthFollowsTheDatabase(t *testing.T) {
	log := captureLog(t)
	db := must(store.Open(t.TempDir()))
	health := func() int {
		return monitored(&site.Site{DB: db}, httptest.NewRequest(http.MethodGet, "/healthz", nil)).Code
	}
	before := health()
	_ = db.Close()
	if after := health(); before != http.StatusOK || after != http.StatusServiceUnavailable {
		t.Errorf("got %d, and %d once the database is closed", before, after)
	}
	wantAll(t, log(), "the database failed its check")
}

func TestMetricsAreForThisMachineUnlessOpened(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*http.Request)
		local  bool
	}{
		"a local client":           {func(*http.Request) {}, true},
		"over IPv6":                {func(r *http.Request) { r.RemoteAddr, r.Host = "[::1]:5000", "[::1]:8080" }, true},
		"another machine":          {func(r *http.Request) { r.RemoteAddr = "192.0.2.7:5000" }, false},
		"a proxy that says so":     {func(r *http.Request) { r.Header.Set("X-Forwarded-For", "127.0.0.1") }, false},
		"a proxy that passes Host": {func(r *http.Request) { r.Host = "lab.example" }, false},
		"nginx's defaults":         {func(r *http.Request) { r.ProtoMinor = 0 }, false},
	} {
		request := httptest.NewRequest(http.MethodGet, "http://localhost:8080/metrics", nil)
		request.RemoteAddr = "127.0.0.1:5000"
		c.change(request)
		byDefault, opened := monitored(&site.Site{}, request).Code, monitored(&site.Site{PublicMetrics: true}, request).Code
		if (byDefault == http.StatusOK) != c.local || opened != http.StatusOK {
			t.Errorf("%s: got %d, and %d with --public-metrics", name, byDefault, opened)
		}
	}
}

func TestMetricsCountWhatHappens(t *testing.T) {
	url := start(t)
	read := func() map[string]float64 {
		values := map[string]float64{}
		_, text := call(http.MethodGet, url+"/metrics", "")
		for line := range strings.Lines(text) {
			series, value, _ := strings.Cut(strings.TrimSpace(line), " ")
			values[series], _ = strconv.ParseFloat(value, 64)
		}
		return values
	}
	before := read()
	exchange(dial(t, url), `{"type":"nothing"}`)
	// Only a search that is not over at once queues for a core.
	_, city := call(http.MethodGet, url+"/api/v1/scenarios/default", "")
	call(http.MethodPost, url+"/api/v1/solve?solver=optimal&timeLimit=1s", city)
	call(http.MethodPost, url+"/api/v1/solve?solver=none", oneUser)
	after := read()
	for _, series := range []string{
		`eua_connections`,
		`eua_solve_duration_seconds_count{solver="optimal"}`,
		`eua_queue_wait_seconds_count{queue="core"}`,
		`eua_refusals_total{reason="bad_request"}`,
		`eua_refusals_total{reason="socket_message"}`,
		`eua_http_requests_total{route="/api/v1/solve",status="200"}`,
	} {
		if after[series] <= before[series] {
			t.Errorf("%s went from %g to %g", series, before[series], after[series])
		}
	}
}
