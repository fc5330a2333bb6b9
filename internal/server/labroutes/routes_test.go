package labroutes

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
)

type object = map[string]any

// room is a server with a class on the first lab, and Ann and Bo in it.
type room struct {
	*echo.Echo
	t                *testing.T
	path             string
	teacher, ann, bo classroom.Pass
}

func newRoom(t *testing.T) *room {
	db, err := store.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	r := &room{Echo: echo.New(), t: t}
	if err := Mount(r.Echo, &site.Site{DB: db, Runner: runner.New(algorithms.Builtin())}); err != nil {
		t.Fatal(err)
	}
	r.teacher = r.pass("/api/v1/classes", object{"id": "coverage"})
	r.path = "/api/v1/classes/" + r.teacher.Code
	r.ann, r.bo = r.pass(r.path+"/students", object{"nickname": "Ann"}), r.pass(r.path+"/students", object{"nickname": "Bo"})
	return r
}

func (r *room) expect(status int, method, path, key string, body any) string {
	r.t.Helper()
	encoded, _ := json.Marshal(body)
	request, reply := httptest.NewRequest(method, path, bytes.NewReader(encoded)), httptest.NewRecorder()
	request.Header.Set("Authorization", "Bearer "+key)
	r.ServeHTTP(reply, request)
	if reply.Code != status {
		r.t.Errorf("%s %s: %d %s; want %d", method, path, reply.Code, reply.Body, status)
	}
	return reply.Body.String()
}

func (r *room) pass(path string, body object) (pass classroom.Pass) {
	_ = json.Unmarshal([]byte(r.expect(http.StatusCreated, http.MethodPost, path, "", body)), &pass)
	return pass
}

func TestEveryRouteOfAClassTakesOnlyItsOwnKey(t *testing.T) {
	r := newRoom(t)
	other := r.pass("/api/v1/classes", object{"id": "outage"})
	outsider := r.pass("/api/v1/classes/"+other.Code+"/students", object{"nickname": "Cy"})
	tried := 0
	for _, route := range r.Routes() {
		rest, ofClass := strings.CutPrefix(route.Path, "/api/v1/classes/:code")
		if !ofClass || route.Method == http.MethodPost {
			continue
		}
		rest, wrongRole := strings.Replace(rest, ":number", "2", 1), r.ann.Key
		if rest == "/work" || rest == "/status" {
			wrongRole = r.teacher.Key
		}
		for _, key := range []string{"", wrongRole, other.Key, outsider.Key} {
			present := r.expect(http.StatusForbidden, route.Method, r.path+rest, key, object{})
			if absent := r.expect(http.StatusForbidden, route.Method, "/api/v1/classes/000000"+rest, key, object{}); present != absent {
				t.Errorf("%s tells whether a code exists: %s, %s", route.Path, present, absent)
			}
		}
		tried++
	}
	if tried < 12 {
		t.Errorf("only %d routes were tried", tried)
	}
}

func TestAStudentGetsNoNotesByWayOfTheLabsPage(t *testing.T) {
	r := newRoom(t)
	for _, path := range []string{"/api/v1/labs/notes", "/api/v1/labs/file"} {
		r.expect(http.StatusForbidden, http.MethodPost, path, "", object{"id": "coverage", "keys": []string{r.ann.Key}})
		r.expect(http.StatusBadRequest, http.MethodPost, path, "", object{"id": "coverage", "lab": nil})
		if got := r.expect(http.StatusOK, http.MethodPost, path, "", object{"id": "coverage", "keys": []string{r.teacher.Key}}); !strings.Contains(got, "Widen Station") {
			t.Errorf("the teacher got %s", got)
		}
	}
}

func TestTheServerJudgesAStudentsWork(t *testing.T) {
	r, l := newRoom(t), builtin.Find("coverage")
	claim := object{"scenario": l.Scenario, "choice": l.Start().Choice, "done": 7, "score": object{"served": 11}}
	if got := r.expect(http.StatusOK, http.MethodPut, r.path+"/work", r.ann.Key, claim); !strings.Contains(got, `"done":0`) || !strings.Contains(got, `"served":8`) {
		t.Errorf("a claim was believed: %s", got)
	}
	cheat, _ := lab.Worked{RemoveUsers: []string{"Noah"}}.Apply(l.Start(), 0)
	r.expect(http.StatusUnprocessableEntity, http.MethodPut, r.path+"/work", r.ann.Key, cheat)
	r.expect(http.StatusUnprocessableEntity, http.MethodPut, r.path+"/work", r.ann.Key, object{})

	work, _ := l.WorkedAnswer(3)
	r.expect(http.StatusOK, http.MethodPut, r.path+"/work", r.ann.Key, work)
	if got := r.expect(http.StatusOK, http.MethodGet, r.path+"/work", r.bo.Key, nil); !strings.Contains(got, `"done":0`) {
		t.Errorf("Bo has Ann's work: %s", got)
	}
	r.expect(http.StatusOK, http.MethodPatch, r.path, r.teacher.Key, object{"paused": true})
	r.expect(http.StatusLocked, http.MethodPut, r.path+"/work", r.ann.Key, work)
	r.expect(http.StatusOK, http.MethodDelete, r.path+"/students/1", r.teacher.Key, nil)
	r.expect(http.StatusForbidden, http.MethodGet, r.path+"/work", r.ann.Key, nil)
	r.expect(http.StatusNotFound, http.MethodGet, r.path+"/students/1", r.teacher.Key, nil)
}

func TestWrongCodesEndInTooManyRequests(t *testing.T) {
	r := newRoom(t)
	var last *httptest.ResponseRecorder
	for range 3 * limits.WrongCodeBurst {
		last = httptest.NewRecorder()
		r.ServeHTTP(last, httptest.NewRequest(http.MethodPost, "/api/v1/classes/000000/students", strings.NewReader(`{"nickname":"Joker"}`)))
		if last.Code != http.StatusNotFound {
			break
		}
	}
	if last.Code != http.StatusTooManyRequests || last.Header().Get("Retry-After") == "" {
		t.Errorf("%d %s", last.Code, last.Body)
	}
	r.pass(r.path+"/students", object{"nickname": "Cy"})
}
