package released

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/eualab/eualab/internal/server/api/apitest" //nolint:depguard // the test of a program
)

const (
	lab = `{"euaLab": 1, "title": "Café", "notes": "Five minutes.", "rules": {"algorithms": ["mcf"], "capacity": true}, "scenario": ` + scenario + `, "steps": [
	 {"title": "Look", "text": "Why?", "goals": [{"kind": "ask-choice", "options": [{"text": "Too far"}, {"text": "No room", "right": true}]}],
	  "worked": {"text": "No room.", "answer": "2"}},
	 {"title": "Mend", "text": "Serve two.", "goals": [{"kind": "served", "value": 2}], "worked": {"text": "More room.", "capacity": {"a": [3]}}}]}`
	sweep = `{"vary": "users", "values": [20], "solvers": ["mcf", "ffd"], "repeats": 2}`
	form  = "--b\r\nContent-Disposition: form-data; name=file; filename=towers.csv\r\n\r\nlat,lon\n1.5,2.5\n\r\n" +
		"--b\r\nContent-Disposition: form-data; name=options\r\n\r\n" + `{"seed": 7, "files": [{"kind": "servers"}]}` + "\r\n--b--\r\n"
)

var work = `{"scenario": ` + strings.Replace(scenario, `"capacity": [1]`, `"capacity": [3]`, 1) + `, "choice": {"solver": "mcf", "seed": 1}, "answers": ["2"]}`

// client notes the facts of each answer, and checks it against the server's own description.
type client struct {
	t           *testing.T
	url, key    string
	description *apitest.Document
	facts       []string
}

// call fills in a request such as "GET /links/%s", and returns the members of the answer.
func (c *client) call(what, body string, values ...any) (members map[string]any) {
	method, path, _ := strings.Cut(fmt.Sprintf(what, values...), " ")
	request := must(http.NewRequest(method, c.url+path, strings.NewReader(body)))
	if body == form {
		request.Header.Set("Content-Type", "multipart/form-data; boundary=b")
	}
	if c.key != "" {
		request.Header.Set("Authorization", "Bearer "+c.key)
	}
	response := must(http.DefaultClient.Do(request))
	defer response.Body.Close()
	text := must(io.ReadAll(response.Body))
	mediaType, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";")
	what = strings.Replace(what, "/api/v1", "", 1)
	c.facts = append(append(c.facts, fmt.Sprintf("%s: %d %s", what, response.StatusCode, mediaType)), outline(what, text)...)
	if c.description != nil && strings.HasPrefix(path, "/api/") {
		if err := c.description.Check(request, response.StatusCode, response.Header, text); err != nil {
			c.t.Errorf("%s: %v", what, err)
		}
	}
	_ = json.Unmarshal(text, &members) // not every answer is an object
	return members
}

func TestRoutes(t *testing.T) {
	c := &client{t: t, url: serve(t)}
	if *record == "" {
		response := must(http.Get(c.url + "/api/v1/openapi.json"))
		defer response.Body.Close()
		c.description = must(apitest.Read(must(io.ReadAll(response.Body))))
	}
	for _, path := range []string{
		"/", "/healthz", "/labs", "/labs/coverage", "/join", "/experiments", "/static/icon.svg", "/api/v1/solvers", "/api/v1/streets",
		"/api/v1/scenarios/default", "/api/v1/presets/paper", "/api/v1/presets/small", "/api/v1/presets/none", "/api/v1/qr?text=a",
	} {
		c.call("GET "+path, "")
	}
	c.call("POST /api/v1/solve", scenario)
	c.call("POST /api/v1/solve?solver=optimal&timeLimit=30s&seed=2", scenario)
	c.call("POST /api/v1/solve?solver=none", scenario)
	c.call("POST /api/v1/generate", `{"users": 5, "seed": 7, "comment": "passes"}`)
	c.call("POST /api/v1/import", form)
	c.links()
	c.experiments()
	c.classes()
	stillHold(t, "routes", c.facts)
}

func (c *client) links() {
	const content = `{"scenario": ` + scenario + `, "state": {"choice": {"solver": "ffd"}}}`
	id := c.call("POST /api/v1/scenarios", scenario)["id"]
	c.call("GET /api/v1/scenarios/%s", "", id)
	c.call("GET /s/%s", "", id)
	c.call("GET /api/v1/links/%s", "", c.call("POST /api/v1/links", content)["id"])
	c.call("POST /api/v1/links/unpack", fmt.Sprint(c.call("POST /api/v1/links/pack", content)["url"]))
}

func (c *client) experiments() {
	c.call("POST /api/v1/experiments/check", sweep)
	// The first answers come while it runs, so what they hold varies.
	early := *c
	id := early.call("POST /api/v1/experiments", sweep)["id"]
	c.facts = append(c.facts, early.facts[len(c.facts)])
	for early.facts = nil; early.call("GET /api/v1/experiments/%s", "", id)["state"] == "running"; {
		time.Sleep(20 * time.Millisecond)
	}
	status := c.call("GET /api/v1/experiments/%s", "", id)
	c.call("GET /api/v1/experiments/%s/runs?sweep=%s&x=20&repeat=1", "", id, status["sweeps"].([]any)[0].(map[string]any)["name"])
	for _, file := range []string{"runs.csv", "summary.csv", "wilcoxon.csv", "report.html", "results.zip"} {
		c.call("GET /api/v1/experiments/%s/files/"+file, "", id)
	}
	c.call("POST /api/v1/experiments/%s/stop", "", id)
	c.call("POST /api/v1/experiments/%s/resume", "", id)
}

func (c *client) classes() {
	c.call("GET /api/v1/labs/goals", "")
	c.call("POST /api/v1/labs/read", lab)
	for _, action := range []string{"open", "check", "notes", "file"} {
		c.call("POST /api/v1/labs/"+action, `{"lab": `+lab+`, "work": `+work+`}`)
	}
	teacher := c.call("POST /api/v1/classes", `{"lab": `+lab+`}`)
	code := teacher["code"]
	c.key = fmt.Sprint(c.call("POST /api/v1/classes/%s/students", `{"nickname": "Ann"}`, code)["key"])
	c.call("PUT /api/v1/classes/%s/work", work, code)
	for _, path := range []string{"/class/%s", "/teach/%s", "/api/v1/classes/%s/status", "/api/v1/classes/%s/work"} {
		c.call("GET "+path, "", code)
	}
	c.key = fmt.Sprint(teacher["key"])
	c.call("PATCH /api/v1/classes/%s", `{"paused": true, "locked": true}`, code)
	for _, path := range []string{"", "/results.csv", "/notes", "/file", "/worked/1", "/students/1"} {
		c.call("GET /api/v1/classes/%s"+path, "", code)
	}
	c.call("DELETE /api/v1/classes/%s/students/1", "", code)
	c.call("DELETE /api/v1/classes/%s", "", code)
}
