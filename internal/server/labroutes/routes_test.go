package labroutes

import (
	"bytes"
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/server/api/apitest"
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
	site             *site.Site
	checked          http.Handler
	path             string
	teacher, ann, bo classroom.Pass
}

func newRoom(t *testing.T) *room {
	db, err := store.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	r := &room{Echo: echo.New(), t: t, site: &site.Site{DB: db, Runner: runner.New(algorithms.Builtin())}}
	if err := Mount(r.Echo, r.site); err != nil {
		t.Fatal(err)
	}
	r.HTTPErrorHandler = func(err error, c echo.Context) {
		refusal := echo.NewHTTPError(http.StatusInternalServerError, err.Error())
		errors.As(err, &refusal)
		_ = c.JSON(refusal.Code, object{"error": refusal.Message})
	}
	r.checked = apitest.Checked(t, &r.site.API, r.Echo)
	r.teacher = r.pass("/api/v1/classes", object{"id": "coverage"})
	r.path = "/api/v1/classes/" + r.teacher.Code
	r.ann, r.bo = r.pass(r.path+"/students", object{"nickname": "Ann"}), r.pass(r.path+"/students", object{"nickname": "Bo"})
	return r
}

func (r *room) expect(status int, method, path, key string, body any) string {
	r.t.Helper()
	encoded, raw := body.([]byte)
	if !raw {
		encoded, _ = json.Marshal(body)
	}
	request, reply := httptest.NewRequest(method, path, bytes.NewReader(encoded)), httptest.NewRecorder()
	request.SetBasicAuth("proxy", "login")
	request.Header.Set(keyHeader, key)
	r.checked.ServeHTTP(reply, request)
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
		if !ofClass || rest == "/students" {
			continue
		}
		rest, wrongRole := strings.Replace(rest, ":number", "2", 1), r.ann.Key
		if slices.Contains([]string{"/work", "/status", "/overview", "/identity", "/leaderboard"}, rest) {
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
	if tried < 30 {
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

func TestTheKeyMayStillComeAsBearer(t *testing.T) {
	r := newRoom(t)
	request, reply := httptest.NewRequest(http.MethodGet, r.path, nil), httptest.NewRecorder()
	request.Header.Set("Authorization", "Bearer "+r.teacher.Key)
	if r.ServeHTTP(reply, request); reply.Code != http.StatusOK {
		t.Errorf("%d %s", reply.Code, reply.Body)
	}
}

// Each answer is also checked against the API's description.
func TestATermByWayOfTheAPI(t *testing.T) {
	r := newRoom(t)
	const get, put, post = http.MethodGet, http.MethodPut, http.MethodPost
	l, teacher, ann := builtin.Find("coverage"), r.teacher.Key, r.ann.Key
	work, _ := l.WorkedAnswer(6)
	moved, _ := l.WorkedAnswer(1)
	walk := object{"choice": work.Choice, "answers": []string{"2 users"}, "edit": object{"users": object{"put": []object{{"feature": moved.Scenario.Users[10]}}}}}
	file, _ := l.File()
	for _, c := range []struct {
		status            int
		method, path, key string
		body              any
		holds             string
	}{
		{201, post, "/lab", teacher, object{"id": "beat-mcf", "terms": object{"opens": time.Now().Add(time.Hour), "variants": true}}, `"lab":2`},
		{423, get, "/work?lab=2", ann, nil, "not open yet"},
		{404, get, "/work?lab=x", ann, nil, "no such lab"},
		{200, http.MethodPatch, "?lab=2", teacher, object{"name": "Networks"}, `"state":"scheduled"`},
		{400, put, "/terms", teacher, object{"hintCost": 101}, "from 0 to 100"},
		{200, put, "/terms", teacher, object{"closes": time.Now().Add(time.Hour)}, ""},
		{200, put, "/work", ann, walk, `"done":2`},
		{200, get, "/work", ann, nil, `"served":9`},
		{200, put, "/work", ann, work, `"done":3`},
		{200, post, "/waivers", teacher, object{"step": 4}, ""},
		{200, put, "/work", ann, work, `"done":7`},
		{200, post, "/students/2/waivers", teacher, object{"step": 1}, ""},
		{200, put, "/students/2/extension", teacher, object{"closes": time.Now().Add(2 * time.Hour)}, ""},
		{200, get, "/students/1", teacher, nil, `"done":7`},
		{200, get, "/status", ann, nil, "stamp"},
		{200, put, "/file", teacher, bytes.Replace(file, []byte("Read the map"), []byte("Look"), 1), ""},
		{422, put, "/file", teacher, bytes.Replace(file, []byte(`"value": 55`), []byte(`"value": 5`), 1), "not its scenario, rules or goals"},
		{200, get, "/work", ann, nil, `"title":"Look"`},
		{200, get, "/written", teacher, nil, "First see whether"},
		{200, put, "/students/1/mark", teacher, object{"step": 7, "points": 0.5, "comment": "Half"}, ""},
		{200, get, "/analysis", teacher, nil, `"firstTry":1`},
		{200, put, "/identity", ann, object{"studentId": "7"}, ""},
		{200, put, "/students/2/identity", teacher, object{"fullName": "Bo Li"}, ""},
		{404, get, "/gradebook", teacher, nil, "no gradebook"},
		{200, put, "/gradebook", teacher, []byte("Name,ID number\nAnn Ng,7\nCy Wu,8\n"), `"absent":[{"fullName":"Cy Wu"`},
		{200, post, "/invitations", teacher, nil, "Cy Wu,8,,http://example.com/course/" + r.teacher.Code + "#"},
		{200, get, "/gradebook", teacher, nil, "Ann Ng,7,6.5,\nCy Wu,8,,\n"},
		{200, get, "/marks.csv", teacher, nil, "1,Ann,Ann Ng,7,6.5,false,0,,,"},
		{200, get, "/overview", ann, nil, `"points":6.5`},
		{200, get, "/leaderboard", ann, nil, "[]"},
		{200, get, "/worked/5", teacher, nil, `"served":11`},
		{200, get, "/notes", teacher, nil, "Widen Station"},
		{200, post, "/students/2/key", teacher, nil, `"key"`},
		{200, http.MethodDelete, "/lab?lab=2", teacher, nil, ""},
		{400, http.MethodDelete, "/lab", teacher, nil, "only lab"},
	} {
		if got := r.expect(c.status, c.method, r.path+c.path, c.key, c.body); !strings.Contains(got, c.holds) {
			t.Errorf("%s %s lacks %q: %.600s", c.method, c.path, c.holds, got)
		}
	}
}

func TestAFaultyLabOpensNoClass(t *testing.T) {
	r, faulty := newRoom(t), *builtin.Find("outage")
	faulty.Steps = []lab.Step{{Title: "Too many", Goals: []lab.Goal{{Kind: "served", Value: 41}}}}
	r.expect(http.StatusOK, http.MethodPost, "/api/v1/labs/read", "", &faulty)
	r.expect(http.StatusUnprocessableEntity, http.MethodPost, "/api/v1/labs/read?audit=true", "", &faulty)
	if got := r.expect(http.StatusUnprocessableEntity, http.MethodPost, "/api/v1/classes", "", object{"lab": &faulty}); !strings.Contains(got, "the scenario has 13") {
		t.Error(got)
	}
}

func TestChecksComeUnderTheMemoryBudget(t *testing.T) {
	r := newRoom(t)
	work, _ := builtin.Find("coverage").WorkedAnswer(0)
	others := make([]*admission.Claim, limits.PairsInFlight/limits.SmallPairs+1)
	for i, left := 0, limits.PairsInFlight; left > 0; i, left = i+1, left-limits.SmallPairs {
		others[i] = r.site.Admission.Claim()
		if err := others[i].Builder().Reserve(min(left, limits.SmallPairs)); err != nil {
			t.Fatal(err)
		}
	}
	r.expect(http.StatusServiceUnavailable, http.MethodPut, r.path+"/work", r.ann.Key, work)
	r.expect(http.StatusServiceUnavailable, http.MethodPost, "/api/v1/labs/check", "", object{"id": "coverage", "work": work})
	others[0].Release()
	r.expect(http.StatusOK, http.MethodPut, r.path+"/work", r.ann.Key, work)
	if err := others[0].Builder().Reserve(limits.SmallPairs); err != nil {
		t.Errorf("the check kept part of the budget: %v", err)
	}
}
