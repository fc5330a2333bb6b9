package export

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Users a and b fill the first server, c finds it full and d is out of reach.
const sample = `{"type":"FeatureCollection","licence":"CC0",
"eua":{"version":1,"name":"Lunch\nrush","source":"A stand-in, made up.","resources":["cpu","ram"],"note":12345678901234567890},
"features":[
{"type":"Feature","id":"=s1","geometry":{"type":"Point","coordinates":[145,-37]},"properties":{"kind":"server","radius":100,"capacity":[0.3,9],"owner":"Ada"}},
{"type":"Feature","id":"s2","geometry":{"type":"Point","coordinates":[146,-37]},"properties":{"kind":"server","radius":100,"capacity":[5,5],"enabled":false}},
{"type":"Feature","id":"a","geometry":{"type":"Point","coordinates":[145,-37.0005]},"properties":{"kind":"user","demand":[0.1,1],"name":"=1+1"}},
{"type":"Feature","id":"b","geometry":{"type":"Point","coordinates":[145,-37]},"properties":{"kind":"user","demand":[0.2,2],"name":"Bo, \"B\""}},
{"type":"Feature","id":"c","geometry":{"type":"Point","coordinates":[145,-37]},"properties":{"kind":"user","demand":[0.3,3],"age":3}},
{"type":"Feature","id":"d","geometry":{"type":"Point","coordinates":[146,-37]},"properties":{"kind":"user","demand":[1,1]}}]}`

func solve(t testing.TB, s *sim.Scenario) question.Snapshot {
	t.Helper()
	in, err := sim.NewInstance(s)
	if err != nil {
		t.Fatal(err)
	}
	result, err := in.Solve(t.Context(), "mcf", solver.MCF{}, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result.Stats.SolveMs = 1.5
	return question.Snapshot{Instance: in, Result: result}
}

func load(t *testing.T, text string) question.Snapshot {
	t.Helper()
	s, err := sim.Read(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return solve(t, s)
}

func exported(t *testing.T, now question.Snapshot, format string) string {
	t.Helper()
	text, err := file(t.Context(), now, fileArgs{format})
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestEveryFormatNamesItsSource(t *testing.T) {
	for _, format := range []string{"text", "json", "geojson", "csv", "scenario"} {
		if text := exported(t, load(t, sample), format); strings.Count(text, "A stand-in, made up.") != 1 {
			t.Errorf("%s: %s", format, text)
		}
	}
}

func TestRefusals(t *testing.T) {
	now := load(t, sample)
	if _, err := file(t.Context(), now, fileArgs{"kml"}); err == nil || !strings.Contains(err.Error(), "geojson, csv") {
		t.Errorf("unknown format: %v", err)
	}
	now.Result = nil
	if _, err := file(t.Context(), now, fileArgs{"csv"}); err == nil || !strings.Contains(err.Error(), "no result") {
		t.Errorf("failed solve: %v", err)
	}
}

func TestText(t *testing.T) {
	want := `Scenario          Lunch rush
Solver            mcf
Users on the edge 2 of 4 (50.0%)
In the cloud      2 (1 covered, 1 out of coverage)
Servers used      1 of 2 (50.0%)
Users per server  2.00
Solve time        1.50 ms
Source            A stand-in, made up.
`
	if diff := cmp.Diff(want, exported(t, load(t, sample), "text")); diff != "" {
		t.Error(diff)
	}
}

func TestTextSaysProvenOnlyOfAProof(t *testing.T) {
	for _, c := range []struct {
		proof     *sim.Proof
		objective *sim.Objective
		want      string
	}{
		{proof: &sim.Proof{Optimal: true, MaxAllocated: 2, MinServers: 1}, want: "proven optimal"},
		{proof: &sim.Proof{MaxAllocated: 3, MinServers: 1}, want: "at most 3 users can be served; serving 2 takes at least 1 server\n"},
		{objective: &sim.Objective{Value: 7.5, Bound: 7.5, Finished: true}, want: "7.5, the maximum"},
		{objective: &sim.Objective{Value: 7.5, Bound: 9}, want: "7.5, best so far; the maximum is at most 9"},
	} {
		now := load(t, sample)
		now.Result.Proof, now.Result.Objective = c.proof, c.objective
		text := exported(t, now, "text")
		if !strings.Contains(text, c.want) || strings.Contains(text, "proven") != (c.proof != nil && c.proof.Optimal) {
			t.Errorf("want %q in\n%s", c.want, text)
		}
	}
}

func TestJSON(t *testing.T) {
	var got struct {
		Stats      sim.Stats
		Assignment map[string]any
	}
	if err := json.Unmarshal([]byte(exported(t, load(t, sample), "json")), &got); err != nil {
		t.Fatal(err)
	}
	if want := (map[string]any{"a": "=s1", "b": "=s1", "c": nil, "d": nil}); !cmp.Equal(got.Assignment, want) || got.Stats.Allocated != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestCSV(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(exported(t, load(t, sample), "csv"))).ReadAll()
	want := [][]string{
		{"id", "server", "status", "distance_m", "longitude", "latitude", "cpu", "ram", "name", "source"},
		{"a", "'=s1", "edge", "55.7", "145", "-37.0005", "0.1", "1", "'=1+1", "A stand-in, made up."},
		{"b", "'=s1", "edge", "0.0", "145", "-37", "0.2", "2", `Bo, "B"`, ""},
		{"c", "", "cloud", "", "145", "-37", "0.3", "3", "", ""},
		{"d", "", "uncovered", "", "146", "-37", "1", "1", "", ""},
	}
	if diff := cmp.Diff(want, rows); err != nil || diff != "" {
		t.Error(err, diff)
	}
	if got := demandColumns([]string{"Status", "ram"}, []string{"id", "server", "status", "name", "source"}); !cmp.Equal(got, []string{"demand_Status", "demand_ram"}) {
		t.Errorf("a resource named like a column gave %q", got)
	}
}

func BenchmarkWrite(b *testing.B) {
	recipe := generate.Paper()
	recipe.Users, recipe.Capacity = 130_000, 300
	s, err := recipe.City(1500, 8)
	if err != nil {
		b.Fatal(err)
	}
	now := solve(b, s)
	run := func(name string, write func() error) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := write(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("baseline-scenario-alone", func() error { return s.Write(io.Discard) })
	for _, format := range []string{"text", "json", "geojson", "csv"} {
		run(format, func() error { return Write(io.Discard, format, now.Instance, now.Result) })
	}
}
