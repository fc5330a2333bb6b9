package export

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/sim"
)

const ownScenario = `{"type":"FeatureCollection","eua":{"version":1,"name":"Own","source":"Made up.","resources":["gpu","RAM"]},"licence":"CC0","features":[
{"type":"Feature","id":"=s","geometry":{"type":"Point","coordinates":[2.5,1.5]},"properties":{"kind":"server","radius":50,"capacity":[3,4],"owner":"x"}},
{"type":"Feature","id":"-1","geometry":{"type":"Point","coordinates":[2.500000001,1.5]},"properties":{"kind":"user","name":"@a, \"b\"","demand":[1.125,2]}},
{"type":"Feature","id":"007","geometry":{"type":"Point","coordinates":[2.51,1.5]},"properties":{"kind":"user","name":" NA\r\n","demand":[1200,0]}}]}
`

func imported(t *testing.T, options importer.Options, texts ...string) *sim.Scenario {
	t.Helper()
	files := make([]importer.File, len(texts))
	for i, text := range texts {
		files[i] = importer.File{Name: "file", Data: []byte(text)}
	}
	files[0].Options = options
	out, err := importer.Import(files, importer.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	return out.Scenario
}

func wantFile(t *testing.T, s *sim.Scenario, want string) {
	t.Helper()
	got, err := s.MarshalJSON()
	if diff := cmp.Diff(want, string(got)); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestOurExportsComeBackUnchanged(t *testing.T) {
	now := load(t, ownScenario)
	result, table := exported(t, now, "geojson"), exported(t, now, "csv")
	wantFile(t, imported(t, importer.Options{}, result), result)

	again := imported(t, importer.Options{Kind: importer.Servers}, ownScenario, table)
	again.Name = "Own"
	wantFile(t, again, ownScenario)
	alone := imported(t, importer.Options{}, table)
	if diff := cmp.Diff([]string{"gpu", "RAM", "Made up."}, append(alone.Resources, alone.Source)); diff != "" {
		t.Error(diff)
	}
}

func TestAPlaneGivesXAndYBackAndCoversTheRim(t *testing.T) {
	const square = "id,kind,x,y,radius,cpu\nA,server,10,10,50,4\nB,server,80,70,5,4\nrim,user,40,50,,1\nnear,user,78,72,,1\nfar,user,11,75,,1\n"
	s := imported(t, importer.Options{Plane: true}, square)
	table := exported(t, solve(t, s), "csv")
	for _, want := range []string{"x,y", "rim,A,edge,50.0,40,50", "near,B,edge,2.8,78,72", "far,,uncovered,,11,75"} {
		if !strings.Contains(table, want) {
			t.Errorf("no %q in %s", want, table)
		}
	}
	saved, _ := s.MarshalJSON()
	again := imported(t, importer.Options{Kind: importer.Servers}, string(saved), table)
	again.Name = s.Name
	wantFile(t, again, string(saved))
}
