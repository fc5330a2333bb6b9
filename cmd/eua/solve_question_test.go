package main

import (
	"os"
	"strings"
	"testing"
)

// Two users on one spot, whom one dear server can serve, or two cheap ones.
const rents = `{"type":"FeatureCollection","eua":{"version":1,"resources":["cpu"]},"features":[
{"type":"Feature","id":"dear","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"server","radius":9,"capacity":[2],"price":5}},
{"type":"Feature","id":"a","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"server","radius":9,"capacity":[1],"price":1.5}},
{"type":"Feature","id":"b","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"server","radius":9,"capacity":[1]}},
{"type":"Feature","id":"u1","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"user","demand":[1]}},
{"type":"Feature","id":"u2","geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"user","demand":[1]}}]}`

func TestSolveAsksPlanningQuestions(t *testing.T) {
	t.Chdir(t.TempDir())
	if status, out, said := eua(t, rents, "solve --solver optimal --minimise price --format json --out cheap.json -"); status != 0 || out != "" {
		t.Fatalf("exit %d, %q, %q", status, out, said)
	}
	if cheap, err := os.ReadFile("cheap.json"); err != nil || !strings.Contains(compact(string(cheap)), `"minPrice":2.5`) {
		t.Errorf("%s, %v", cheap, err)
	}
	for flags, want := range map[string]string{
		"":                                     `"u1":"dear","u2":"dear"`,
		"--max-price 2":                        `"allocated":1,`,
		"--max-servers 0":                      `"u1":null,"u2":null`,
		"--minimise price --max-servers 1":     `"price":5`,
		"--minimise price --serve 1":           `"price":1}`,
		"--minimise moves --from cheap.json":   `"moves":0`,
		"--minimise servers --from cheap.json": `"moves":2`,
	} {
		status, out, said := eua(t, rents, "solve --solver optimal --format json "+flags+" -")
		if out = compact(out); status != 0 || !strings.Contains(out, want) || !strings.Contains(out, `"optimal":true`) {
			t.Errorf("%s: exit %d, %s %s; want %s", flags, status, out, said, want)
		}
	}
}

func compact(text string) string { return strings.Join(strings.Fields(text), "") }

func TestSolveNamesWhatIsWrongWithAQuestion(t *testing.T) {
	negative := strings.Replace(rents, `"price":5`, `"price":-5`, 1)
	for _, c := range []struct {
		flags  string
		status int
		want   string
	}{
		{"--solver optimal --minimise cost", 2, `"cost"`},
		{"--solver optimal --minimise moves", 2, "earlier result"},
		{"--solver mcf --max-servers 1", 2, "mcf cannot"},
		{"--solver optimal --max-price 3", 1, `server "dear": price is -5`},
		{"--solver optimal --max-servers 1", 0, ""},
		{"--solver bvf --max-servers 1", 0, ""},
	} {
		if status, _, said := eua(t, negative, "solve "+c.flags+" -"); status != c.status || !strings.Contains(said, c.want) {
			t.Errorf("%s: exit %d, %q; want %d, %q", c.flags, status, said, c.status, c.want)
		}
	}
}
