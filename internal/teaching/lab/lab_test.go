package lab

import (
	"os"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/unicode"

	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

var checker = NewChecker(runner.New(algorithms.Builtin()))

// golden is a version 1 file, which every later release must read. Server a
// covers users x and y and holds one; b covers y and is off; z is out of reach.
func golden(t *testing.T) string {
	t.Helper()
	file, err := os.ReadFile("testdata/v1.lab.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func sample(t *testing.T) *Lab {
	t.Helper()
	l, err := Read([]byte(golden(t)), algorithms.Builtin())
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func changed(l *Lab, change func(*sim.Scenario)) Work {
	work, _ := Worked{}.Apply(l.Start(), 0)
	change(work.Scenario)
	return work
}

func TestTheGoldenFilePlays(t *testing.T) {
	l := sample(t)
	work, _ := l.WorkedAnswer(1)
	if report, err := checker.Check(t.Context(), l, work, 0); err != nil || report.Done != 2 || report.Score != (Score{2, 2}) {
		t.Errorf("%+v, %v", report, err)
	}
}

func TestReadTakesFilesAsWindowsSavesThem(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(golden(t))
	for _, file := range []string{"\uFEFF" + golden(t), wide} {
		if l, err := Read([]byte(file), algorithms.Builtin()); err != nil || l.Title != "Café" {
			t.Errorf("%+v, %v", l, err)
		}
	}
}

func TestAWholeNumberMayHaveADecimalPoint(t *testing.T) {
	file := strings.NewReplacer(`"euaLab": 1,`, `"euaLab": 1.0, "minutes": 2.0e1,`, "Five minutes.", `Version \"2.0\"`).Replace(golden(t))
	if l, err := Read([]byte(file), algorithms.Builtin()); err != nil || l.Minutes != 20 || l.Notes != `Version "2.0"` {
		t.Errorf("%+v, %v", l, err)
	}
}

func TestReadNamesThePlaceAndTheCause(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`"euaLab": 1`, `"euaLab": 2`, "format version 2"},
		{`"euaLab": 1,`, ``, "not a lab file"},
		{`Café`, "Caf\xe9", "not UTF-8"},
		{`"Café"`, `" "`, "title is empty"},
		{`"switchServers"`, `"swichServers"`, `rules: unknown key "swichServers"; did you mean "switchServers"?`},
		{`"euaLab": 1,`, `"euaLab": 1, "remarks": "",`, `unknown key "remarks"`},
		{`["mcf", "hand"]`, `["mcf", "hand",]`, "line 6 is not valid JSON"},
		{`["mcf", "hand"]`, `["mfc"]`, `unknown solver "mfc"`},
		{`["mcf", "hand"]`, `[]`, "allows no algorithm"},
		{`"fixed": ["z"]`, `"fixed": ["q"]`, `"q" is listed as fixed`},
		{`"kind": "served"`, `"kind": "serve"`, `step 2: goal 1: unknown kind "serve"`},
		{`"value": 2`, `"value": -2`, "step 2: goal 1: its value is -2"},
		{`"kind": "served"`, `"kind": "user-served", "target": "q"`, `no user "q"`},
		{`"kind": "served"`, `"kind": "algorithm", "target": "ffd"`, "not among the algorithms"},
		{`, "right": true`, ``, "step 1: goal 1: none of its options"},
		{`{"b": true}`, `{"q": true}`, `step 2: its worked answer: the scenario has no "q"`},
		{`"euaLab": 1,`, `"euaLab": 1, "minutes": 2.5,`, "minutes"},
		{`"value": 2`, `"formula": "user + 1"`, `the formula "user + 1"`},
		{`"euaLab": 1,`, `"euaLab": 1, "variants": {"extras": [{"id": "w", "like": "q"}]},`, `"w" is like "q"`},
		{`"radius": 100`, `"radius": -1`, "line 16): radius is -1"},
	} {
		_, err := Read([]byte(strings.Replace(golden(t), c.old, c.new, 1)), algorithms.Builtin())
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: %v; want %q", c.new, err, c.want)
		}
	}
}

func TestWorkCannotBringItsOwnAlgorithmOrAnIllegalAllocation(t *testing.T) {
	l := sample(t)
	work, _ := Worked{Algorithm: "optimal"}.Apply(l.Start(), 0)
	if _, err := checker.Check(t.Context(), l, work, 0); err == nil {
		t.Error("Optimal was allowed")
	}
	work, _ = Worked{Algorithm: "hand", Place: map[string]string{"x": "a", "y": "a", "z": "a"}}.Apply(l.Start(), 0)
	if report, err := checker.Check(t.Context(), l, work, 0); err != nil || report.Score != (Score{1, 1}) {
		t.Errorf("%+v, %v", report, err)
	}
}

// The built-in labs' tests cover the other kinds.
func TestGoalsAtTheirThreshold(t *testing.T) {
	change := func(s *sim.Scenario) {
		s.Users[0].Position = orb.Point{10, 10.0001}
		s.Servers = append(s.Servers, sim.Server{ID: "new", Radius: 30, Capacity: []float64{0.3}})
	}
	for _, c := range []struct{ met, unmet Goal }{
		{Goal{Kind: "moved", Value: 1}, Goal{Kind: "moved"}},
		{Goal{Kind: "extra-servers", Value: 1}, Goal{Kind: "extra-servers"}},
		{Goal{Kind: "extra-capacity", Value: 0.3}, Goal{Kind: "extra-capacity", Value: 0.2}},
		{Goal{Kind: "extra-radius", Value: 30}, Goal{Kind: "extra-radius", Value: 29}},
		{Goal{Kind: "server-off", Target: "b"}, Goal{Kind: "server-off", Target: "a"}},
		{Goal{Kind: "ask-number", Value: 1.5}, Goal{Kind: "ask-number", Value: 15}},
	} {
		l := sample(t)
		l.Rules.MoveUsers, l.Rules.AddServers, l.Steps = true, true, []Step{{Goals: []Goal{c.met, c.unmet}}}
		work := changed(l, change)
		work.Answers = []string{" 1,5 "}
		if report, err := checker.Check(t.Context(), l, work, 0); err != nil || report.Done != 0 || !report.Goals[0].Met || report.Goals[1].Met {
			t.Errorf("%s: %+v, %v", c.met.Kind, report, err)
		}
	}
}

func TestMarkdownRunsNoScript(t *testing.T) {
	for _, source := range []string{
		`<script>alert(1)</script>`, `a <img src=x onerror=alert(1)> b`, "<div>\n<iframe src=x>", `[a](javascript:alert(1))`,
		`[a](JaVaScRiPt:alert(1))`, `[a](&#106;avascript:alert(1))`, `[a](java&Tab;script:alert(1))`, `<javascript:alert(1)>`,
		"[a][r]\n\n[r]: vbscript:x", `[a](data:text/html,x)`, `![a](javascript:alert(1))`, `<javascript:<script>`,
	} {
		got := strings.ToLower(string(Render(source)))
		for _, danger := range []string{"<script", "<iframe", "<div", "<img src=x", `="java`, `="vbs`, `="data`} {
			if strings.Contains(got, danger) {
				t.Errorf("%s gives %s", source, got)
			}
		}
	}
	want := HTML(`<p><strong>a</strong> &lt;b&gt; <a href="https://example.org" target="_blank" rel="noopener noreferrer">c</a></p>` + "\n")
	if got := Render("**a** <b> [c](https://example.org)"); got != want {
		t.Error(got)
	}
}
