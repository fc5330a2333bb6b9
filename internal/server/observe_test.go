package server

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/solver"
)

// captureLog returns a function that gives all that has been logged since, at any level.
func captureLog(t *testing.T) func() string {
	file := must(os.Create(filepath.Join(t.TempDir(), "log")))
	before := slog.Default()
	slog.SetDefault(slog.New(slog.NewTextHandler(file, &slog.HandlerOptions{Level: slog.LevelDebug})))
	t.Cleanup(func() {
		slog.SetDefault(before)
		_ = file.Close()
	})
	return func() string { return string(must(os.ReadFile(file.Name()))) }
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}

func wantNone(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%q is in:\n%.3000s", part, text)
		}
	}
}

func TestTheLogNamesRoutesButNoKeyCodeOrNickname(t *testing.T) {
	log := captureLog(t)
	var teacher, student struct{ Code, Key string }
	// A request is logged after its answer, so the server stops before the log is read.
	t.Run("class", func(t *testing.T) {
		url := start(t)
		_, opened := call(http.MethodPost, url+"/api/v1/classes", `{"id":"coverage"}`)
		_ = json.Unmarshal([]byte(opened), &teacher)
		class := url + "/api/v1/classes/" + teacher.Code
		_, joined := call(http.MethodPost, class+"/students", `{"nickname":"Wilhelmina"}`)
		_ = json.Unmarshal([]byte(joined), &student)
		call(http.MethodPost, class+"/students", `{"nickname":"Wilhelmina"}`)
		call(http.MethodGet, class, "", "Authorization", "Bearer "+teacher.Key)
		call(http.MethodGet, class+"?key="+student.Key, "", "Authorization", "Bearer "+student.Key)
		call(http.MethodGet, url+"/no/such/"+teacher.Key, "")
	})
	wantAll(t, log(),
		"level=INFO msg=request method=POST route=/api/v1/classes/:code/students status=201",
		"level=INFO msg=request method=GET route=/api/v1/classes/:code status=200",
		`level=WARN msg="request refused" method=GET route=/api/v1/classes/:code status=40`)
	wantNone(t, log(), teacher.Code, teacher.Key, student.Key, "Wilhelmina")
}

func TestASolversPanicIsLoggedAndEndsOnlyItsRequest(t *testing.T) {
	log := captureLog(t)
	broken := solver.Func(func(context.Context, *solver.Problem, solver.Options) (solver.Result, error) { panic("oops") })
	url := startOn(t, listen(), newSite(algorithms.Algorithm{Name: "broken", New: func(algorithms.Params) solver.Solver { return broken }}))

	failed, text := call(http.MethodPost, url+"/api/v1/solve?solver=broken", emptyScenario)
	if want := fmt.Sprintf("{\"error\":%q}\n", errInternal); failed.StatusCode != http.StatusInternalServerError || text != want {
		t.Errorf("got %d %s", failed.StatusCode, text)
	}
	wantAll(t, log(), "level=ERROR msg=panic", "cause=oops", "observe_test.go")

	conn := dial(t, url)
	result := exchange(conn, `{"type":"load","rev":1,"choice":{"solver":"broken"},"scenario":`+emptyScenario+`}`)
	wantAll(t, result, "internal error")
	wantNone(t, result, "oops", ".go")
	wantAll(t, exchange(conn, `{"type":"choose","rev":2,"choice":{"solver":"mcf"}}`), `"stats"`)
}
