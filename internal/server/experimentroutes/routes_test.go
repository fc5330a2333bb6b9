package experimentroutes

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"
	"go.uber.org/goleak"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/server/api/apitest"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/sharing/link"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/solver"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	all   = "/api/v1/experiments"
	quick = `{"vary": "users", "values": [10, 20], "repeats": 2, "solvers": ["mcf", "random"]}`
	gated = `{"vary": "users", "values": [10], "repeats": 2, "timeLimit": "1m", "solvers": ["mcf", "gated"]}`
)

// client talks to a site whose solver "gated" waits until the gate is closed.
type client struct {
	*testing.T
	routes   http.Handler
	registry *registry
	gate     chan struct{}
}

func newClient(t *testing.T, unwatched time.Duration) client {
	c := client{T: t, gate: make(chan struct{})}
	wait := solver.Func(func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
		select {
		case <-c.gate:
		case <-ctx.Done():
		}
		return solver.MCF{}.Solve(ctx, p, opts)
	})
	list := append(algorithms.Builtin(),
		algorithms.Algorithm{Name: "gated", Pace: algorithms.External, New: func(algorithms.Params) solver.Solver { return wait }})
	db, err := store.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	s := &site.Site{DB: db, Dataset: dataset.StandIn(), Runner: runner.New(list), Life: t.Context()}
	t.Cleanup(s.Tasks.Wait)
	c.registry = newRegistry(s, unwatched)
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		refusal, _ := errors.AsType[*echo.HTTPError](err)
		_ = c.JSON(refusal.Code, map[string]any{"error": refusal.Message})
	}
	c.registry.mount(e)
	c.routes = apitest.Checked(t, &s.API, e)
	return c
}

func (c client) expect(code int, text, method, path, body string) []byte {
	c.Helper()
	reply := httptest.NewRecorder()
	c.routes.ServeHTTP(reply, httptest.NewRequest(method, path, strings.NewReader(body)))
	if reply.Code != code || !strings.Contains(reply.Body.String(), text) {
		c.Fatalf("%s %s: %d, want %d and %q: %.500s", method, path, reply.Code, code, text, reply.Body)
	}
	return reply.Body.Bytes()
}

func (c client) start(file string) (path string, e *entry) {
	c.Helper()
	var s status
	if err := json.Unmarshal(c.expect(http.StatusCreated, "", "POST", all, file), &s); err != nil {
		c.Fatal(err)
	}
	e, _ = c.registry.find(s.ID)
	return all + "/" + s.ID, e
}

func (c client) awaitEnd(e *entry) {
	if current, _ := c.registry.state(e); current != nil {
		<-current.over
	}
}

func TestAnExperimentGivesFiguresLinksAndAFolderThatTheCommandLineGoesOnWith(t *testing.T) {
	c := newClient(t, time.Hour)
	c.expect(http.StatusOK, "stand-in dataset", "GET", "/experiments", "")
	c.expect(http.StatusOK, `"runs":8`, "POST", all+"/check", quick)
	path, e := c.start(quick)
	c.awaitEnd(e)
	c.expect(http.StatusOK, `"state":"done","done":8`, "GET", path, "")
	c.expect(http.StatusOK, `"row":8,"map":"/?run=`, "GET", path+"/runs?sweep=users&x=20&repeat=2", "")
	c.expect(http.StatusBadRequest, "from 1 to 2", "GET", path+"/runs?sweep=users&x=20&repeat=3", "")
	c.expect(http.StatusOK, "\n20,2,random,20,", "GET", path+"/files/runs.csv", "")
	c.expect(http.StatusNotFound, "choose from runs.csv", "GET", path+"/files/other.csv", "")

	packed := c.expect(http.StatusOK, "", "GET", path+"/files/results.zip", "")
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Join(t.TempDir(), "results")
	if err := os.CopyFS(dir, archive); err != nil {
		t.Fatal(err)
	}
	file, _ := archive.Open(experiment.PlanFile)
	text, _ := io.ReadAll(file)
	plan, _ := experiment.ReadPlan(bytes.NewReader(text), algorithms.Builtin(), nil)
	table := experiment.NewTable(plan, e.table.Origin)
	journal, err := experiment.OpenJournal(dir, table, nil)
	if err != nil || journal.Close() != nil || table.Done() != 8 {
		t.Errorf("%d runs, %v", table.Done(), err)
	}
}

func TestAStoppedExperimentGoesOn(t *testing.T) {
	c := newClient(t, time.Hour)
	path, e := c.start(gated)
	c.expect(http.StatusOK, `"state":"running"`, "GET", path, "")
	c.expect(http.StatusOK, `"state":"stopped","done"`, "POST", path+"/stop", "")
	close(c.gate)
	c.expect(http.StatusOK, "", "POST", path+"/resume", "")
	c.awaitEnd(e)
	c.expect(http.StatusOK, `"state":"done","done":4`, "GET", path, "")
}

func TestAnUnwatchedExperimentStops(t *testing.T) {
	c := newClient(t, 20*time.Millisecond)
	path, e := c.start(gated)
	c.awaitEnd(e)
	c.expect(http.StatusOK, `"state":"stopped","halted":"no page asked`, "GET", path, "")
}

func TestOnlyAFewRunAndTheOldestEndedOneIsForgotten(t *testing.T) {
	c := newClient(t, time.Hour)
	running, _ := c.start(gated)
	oldest, e := c.start(quick)
	e.watched = e.watched.Add(-time.Minute)
	for range limits.KeptExperiments - 1 {
		c.awaitEnd(e)
		_, e = c.start(quick)
	}
	c.awaitEnd(e)
	c.expect(http.StatusNotFound, "keeps the latest", "GET", oldest, "")
	c.expect(http.StatusOK, "running", "GET", running, "")

	for range limits.RunningExperiments - 1 {
		c.start(gated)
	}
	c.expect(http.StatusTooManyRequests, "which is the limit", "POST", all, quick)
	c.expect(http.StatusOK, "stopped", "POST", running+"/stop", "")
	c.start(gated)
	c.expect(http.StatusTooManyRequests, "which is the limit", "POST", running+"/resume", "")
}

func TestBadOrLargeExperimentsAreRefused(t *testing.T) {
	c := newClient(t, time.Hour)
	for file, want := range map[string]string{
		`{"vary": "users", "values": [9], "solvers": ["sh -c x"]}`:        "choose from mcf",
		`{"vary": "users", "values": [5001, 9]}`:                          "5001 users",
		`{"vary": "spread", "values": [9], "fixed": {"users": 6000}}`:     "6000 users",
		`{"vary": "users", "values": [9], "repeats": 1001}`:               "1001 repeats",
		`{"vary": "users", "values": [9], "timeLimit": "61s"}`:            "61 seconds",
		`{"vary": "users", "values": [1,2,3,4,5,6,7,8], "repeats": 1000}`: "56000 runs",
	} {
		c.expect(http.StatusBadRequest, want, "POST", all, file)
	}
}

func TestAnExperimentOnAStoredScenarioLinksToItsRuns(t *testing.T) {
	c := newClient(t, time.Hour)
	content, _ := link.New([]byte(`{"type": "FeatureCollection", "eua": {"version": 1, "name": "</script>Quay", "resources": ["gpu"]}, "features": [
		{"type": "Feature", "id": "mast", "geometry": {"type": "Point", "coordinates": [5, 50]}, "properties": {"kind": "server", "radius": 90, "capacity": [4], "price": 7}},
		{"type": "Feature", "id": "ann", "geometry": {"type": "Point", "coordinates": [5, 50]}, "properties": {"kind": "user", "demand": [3]}}]}`), nil)
	id, err := c.registry.links.Put(t.Context(), content)
	if err != nil {
		t.Fatal(err)
	}
	const file = `{"scenario": "never-opened.geojson", "vary": "capacityFactor", "values": [0.5, 1], "repeats": 2, "solvers": ["mcf"]}`
	c.expect(http.StatusOK, `\u003c/script\u003eQuay`, "GET", "/experiments?scenario="+id, "")
	c.expect(http.StatusNotFound, "no scenario", "POST", all+"?scenario=unknown", file)
	c.expect(http.StatusBadRequest, "Experiment on this map", "POST", all, file)
	c.expect(http.StatusOK, "the same instance", "POST", all+"/check?scenario="+id, file)

	var s status
	_ = json.Unmarshal(c.expect(http.StatusCreated, `"scenario":"`+id, "POST", all+"?scenario="+id, file), &s)
	e, _ := c.registry.find(s.ID)
	c.awaitEnd(e)
	path := all + "/" + s.ID
	c.expect(http.StatusOK, "\n0.5,2,mcf,1,0,1,0,", "GET", path+"/files/runs.csv", "")
	c.expect(http.StatusOK, `"id":"mast"`, "GET", path+"/files/"+experiment.ScenarioFile, "")
	c.expect(http.StatusOK, `"price":7`, "GET", path+"/runs?sweep=capacityFactor&x=1&repeat=1", "")

	var rows []row
	_ = json.Unmarshal(c.expect(http.StatusOK, "", "GET", path+"/runs?sweep=capacityFactor&x=0.5&repeat=1", ""), &rows)
	address, _ := url.Parse(rows[0].Map)
	var run struct {
		Version  int
		Scenario string
		Recipe   json.RawMessage
	}
	if _ = json.Unmarshal([]byte(address.Query().Get("run")), &run); run.Version != 2 {
		t.Errorf("the link is %s", rows[0].Map)
	}
	c.expect(http.StatusOK, `"radius":90,"capacity":[2],"price":7`, "POST", all+"/instance?scenario="+run.Scenario, string(run.Recipe))
	c.expect(http.StatusBadRequest, "keep needs a scenario", "POST", all+"/instance", string(run.Recipe))
}
