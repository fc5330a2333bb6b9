package benchmarkroutes

import (
	"context"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/server/api/apitest"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/solver"
)

const suite = "/api/v1/benchmarks/stand-in-1"

// start returns a function that sends a request, by POST if it has a body, and decodes a success into the last argument.
func start(t *testing.T) func(path, body string, into any) (int, string) {
	life, end := context.WithCancel(context.Background())
	e, s := echo.New(), &site.Site{Dataset: dataset.StandIn(), Runner: runner.New(algorithms.Builtin()), Life: life}
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		refusal := err.(*echo.HTTPError) //nolint:errorlint // anything else should fail the test
		_ = c.JSON(refusal.Code, map[string]any{"error": refusal.Message})
	}
	if err := Mount(e, s); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		end()
		s.Tasks.Wait()
	})
	handler := apitest.Checked(t, &s.API, e)
	return func(path, body string, into any) (int, string) {
		method := map[bool]string{true: http.MethodGet, false: http.MethodPost}[body == ""]
		answer := httptest.NewRecorder()
		handler.ServeHTTP(answer, httptest.NewRequest(method, path, strings.NewReader(body)))
		if into != nil {
			if err := json.Unmarshal(answer.Body.Bytes(), into); err != nil || answer.Code != http.StatusOK {
				t.Fatalf("%s: %d %s", path, answer.Code, answer.Body)
			}
		}
		return answer.Code, answer.Body.String()
	}
}

func TestAnswersToTheServedProblemsScoreAsTheStandingsDo(t *testing.T) {
	call := start(t)
	var instances []Instance
	call(suite, "", &instances)
	answers := map[string]any{}
	for _, instance := range instances {
		var p exchange.Problem
		call(suite+"/instances/"+instance.Name+"/problem", "", &p)
		result, _ := solver.MCF{}.Solve(t.Context(), &solver.Problem{Capacity: p.Capacity, Demand: p.Demand, Covering: p.Covering}, solver.Options{})
		answers[instance.Name] = map[string]any{"allocation": result.Allocation}
	}
	body, _ := json.Marshal(map[string]any{"answers": answers})
	var report benchmark.Report
	call(suite+"/score", string(body), &report)

	var standings Standings
	for call(suite+"/standings", "", &standings); len(standings.Scores) == 0; call(suite+"/standings", "", &standings) {
		time.Sleep(20 * time.Millisecond)
	}
	mcf := standings.Scores[0]
	if !report.Whole || report.Summary.Failed > 0 || mcf.Summary.UsersGap != report.Summary.UsersGap || mcf.Worst.Name != report.Worst.Name {
		t.Errorf("the answers have %+v, and %s %+v", report.Summary, mcf.Solver, mcf.Summary)
	}
}

func TestAnswersAndRefusals(t *testing.T) {
	call := start(t)
	for _, c := range []struct {
		path, body string
		status     int
		want       string
	}{
		{"/benchmark", "", 200, "not those of eua-1"},
		{suite + "/instances/stand-in-far-1", "", 200, `"stand-in-1: stand-in-far-1"`},
		{suite + "/scorecard/text?family=lab", `{"answers": {}}`, 200, "8 of 8 answers missing"},
		{"/api/v1/benchmarks/eua-1/standings", "", 404, "needs the real EUA dataset"},
		{suite + "/instances/set1-u0100-1", "", 404, "has no instance"},
		{suite + "?family=near", "", 400, "has no family"},
		{suite + "/score", `{"answers": {"set1-u0100-1": {}}}`, 400, "has no instance"},
		{suite + "/score", `{"anwsers": {}}`, 400, "answers"},
		{suite + "/scorecard/doc", `{}`, 400, "unknown format"},
	} {
		if status, text := call(c.path, c.body, nil); status != c.status || !strings.Contains(text, c.want) {
			t.Errorf("%s: %d %.200s", c.path, status, text)
		}
	}
}
