package importer

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/sim"
)

func saved(t *testing.T, s *sim.Scenario) string {
	t.Helper()
	text, err := s.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestGivenAmountsAreUsedAndTheRestDrawn(t *testing.T) {
	servers := file(Servers, "lat;lon;Range (km);Memory [GB];CPU capacity;enabled\n1,5;2,5;0,3;1.200;2,5;no\n1,5;2,5;;1 000,5;;\n1,5;2,5;90 m;0;0;1\n")
	out := imported(t, servers, file(Users, "lat,lon,demand_ram\n1.5,2.5,\"1,200\"\n"))
	s := out.Scenario
	wantEqual(t, s.Resources, []string{"cpu", "ram"})
	wantEqual(t, []float64{s.Servers[0].Radius, s.Servers[2].Radius, s.Servers[1].Capacity[1], s.Users[0].Demand[1]}, []float64{300, 90, 1000.5, 1200})
	wantEqual(t, s.Servers[0].Capacity, []float64{2.5, 1200})
	wantEqual(t, []bool{s.Servers[0].Off, s.Servers[1].Off}, []bool{true, false})
	if r := s.Servers[1].Radius; r < 100 || r > 150 || s.Servers[1].Capacity[0] < 1 || s.Users[0].Demand[0] < 1 {
		t.Errorf("drew %+v and %+v", s.Servers[1], s.Users[0])
	}
	wantNotes(t, out, "empty: radius, on line 3", "empty: capacity of cpu, on line 3", "Drawn from seed 1: demand of cpu (", "resources: cpu, ram")
}

func TestTheSeedDecidesWhatIsDrawn(t *testing.T) {
	draw := func(seed uint64) string {
		out, err := Import([]File{file(Servers, shapes["plain"]), file(Users, shapes["plain"])}, Settings{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		return saved(t, out.Scenario)
	}
	if first := draw(7); first != draw(7) || first == draw(8) {
		t.Error("the same seed must give the same scenario, and another seed another")
	}
}

const mixedTable = "kind,id,lat,lon,radius,capacity,demand,code\nserver,,1.5,2.5,50,\"[1,2,3]\",,007\nuser,u2,1.5,2.5,,,2,7\nUser,,1.5,2.5,,,4;5;6,\n"

func TestATableOfBothKinds(t *testing.T) {
	out := imported(t, with(file("", mixedTable), func(o *Options) { o.KeepColumns = true }))
	s := out.Scenario
	wantEqual(t, [][]float64{s.Servers[0].Capacity, s.Users[0].Demand, s.Users[1].Demand}, [][]float64{{1, 2, 3}, {2, 2, 2}, {4, 5, 6}})
	wantEqual(t, []string{s.Servers[0].ID, s.Users[0].ID, s.Users[1].ID}, []string{"s1", "u2", "u3"})
	wantEqual(t, []string{string(s.Servers[0].Extra["code"]), string(s.Users[0].Extra["code"])}, []string{`"007"`, "7"})
	wantNotes(t, out, "one number was used for each")
	wantNotes(t, imported(t, file(Servers, mixedTable)), "not the other 2 rows")
}

func TestOpenCelliDWithoutItsHeader(t *testing.T) {
	server := imported(t, file("", "LTE,242,1,7,9,0,10.75,59.91,800,3,1,1,2,0\n")).Scenario.Servers[0]
	wantEqual(t, []float64{server.Position.Lon(), server.Radius}, []float64{10.75, 800})
}

func TestTheKindIsGuessed(t *testing.T) {
	for _, c := range []struct {
		name, header string
		want         Kind
	}{
		{"a.csv", "range", Servers}, {"edgeResources.csv", "n", Servers}, {"a.csv", "SITE_ID", Servers},
		{"sites.csv", "demand", Users}, {"users-near-towers.csv", "n", Users}, {"a.csv", "n", Users},
	} {
		wantEqual(t, imported(t, File{Name: c.name, Data: []byte("lat,lon," + c.header + "\n1.5,2.5,3\n")}).Files[0].Kind, c.want)
	}
}

const ownScenario = `{"type":"FeatureCollection","eua":{"version":1,"name":"Own","source":"Made up.","resources":["gpu","RAM"]},"licence":"CC0","features":[
{"type":"Feature","id":"=s","geometry":{"type":"Point","coordinates":[2.5,1.5]},"properties":{"kind":"server","radius":50,"capacity":[3,4],"owner":"x"}},
{"type":"Feature","id":"-1","geometry":{"type":"Point","coordinates":[2.500000001,1.5]},"properties":{"kind":"user","name":"@a, \"b\"","demand":[1.125,2]}},
{"type":"Feature","id":"007","geometry":{"type":"Point","coordinates":[2.51,1.5]},"properties":{"kind":"user","name":" NA\r\n","demand":[1200,0]}}]}
`

func TestAScenarioComesBackUnchanged(t *testing.T) {
	s := imported(t, file("", ownScenario)).Scenario
	wantEqual(t, saved(t, s), ownScenario)
	wantEqual(t, saved(t, imported(t, file(Servers, ownScenario), file(Users, ownScenario)).Scenario), ownScenario)
}

func TestFillKeepsTheOtherKind(t *testing.T) {
	current := with(file("", ownScenario), func(o *Options) { o.Fill = true })
	s := imported(t, file(Users, "lat,lon,memory\n1.5,2.5,9\n"), current).Scenario
	wantEqual(t, []any{len(s.Users), s.Users[0].Demand[1], s.Servers[0].ID, s.Resources}, []any{1, 9.0, "=s", []string{"gpu", "RAM"}})
	if _, err := Import([]File{file(Users, "lat,lon,cpu\n1.5,2.5,9\n"), current}, Settings{}); err == nil || !strings.Contains(err.Error(), `the resource "cpu"`) {
		t.Errorf("got %v", err)
	}
}

// The public files that TestSharedInputs reads, by their headers.
func TestLayoutsOfPublicFiles(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want Kind
	}{
		"edgeResources.csv": {"ID,Latitude,Longitude,Block,Level,Parent,State,Details\n0,49.25,-123.125,0,0,-1,BC,DataCenter\n1,49.275,-123.1,1,1,0,BC,Proxy\n", Servers},
		"usersLocation.csv": {"Latitude,Longitude\n49.25, -123.125\n49.275, -123.1\n", Users},
		"operator.csv":      {"SITE_ID,LATITUDE,LONGITUDE,NAME,STATE,ELEVATION\n71,49.25,-123.125,\"Roof, east\",BC,\n72,49.275,-123.1,Pole,BC,12\n", Servers},
		"frame.csv":         {",index,latitude,longitude,address,id\n0,4,49.25,-123.125,\"1 Quay, Level 2\",a\n1,5,49.275,-123.1,2 Quay,b\n", Users},
		"cells.csv":         {"radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal\nLTE,302,2,9,1,0,-123.125,49.25,300,2,1,1500000000,1600000000,0\nLTE,302,2,9,2,0,-123.1,49.275,90,2,1,1500000000,1600000000,0\n", Servers},
	} {
		out := imported(t, File{Name: name, Data: []byte(c.text)})
		wantEqual(t, []any{out.Files[0].Kind, positions(out.Scenario), out.Files[0].Movement}, []any{c.want, twoPoints, false})
	}
}

func TestSharedInputs(t *testing.T) {
	const shared = "../../../../shared"
	paths, _ := filepath.Glob(shared + "/inputs/shapes/*")
	if len(paths) == 0 {
		t.Skip("../shared is absent")
	}
	load := func(path string) (*Outcome, error) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return Import([]File{{Name: path, Data: data}}, Settings{})
	}
	var first []orb.Point
	for _, path := range paths {
		out, err := load(path)
		if cause, refused := strings.CutPrefix(strings.TrimSuffix(filepath.Base(path), ".csv"), "refuse-"); refused {
			if err == nil || !strings.Contains(out.Files[0].Problem.Message, cause) {
				t.Errorf("%s: got %v", path, err)
			}
			continue
		}
		if err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = positions(out.Scenario)
		}
		wantEqual(t, positions(out.Scenario), first)
	}
	wantEqual(t, len(first), 3)
	for path, want := range map[string][2]int{
		"inputs/ifogsim/edgeResources-melbCBD.csv": {131, 0}, "inputs/ifogsim/usersLocation-melbCBD_1.csv": {0, 82},
		"eua-dataset/edge-servers/site-optus-melbCBD.csv": {125, 0}, "eua-dataset/users/users-melbcbd-generated.csv": {0, 816},
	} {
		out, err := load(filepath.Join(shared, path))
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, [2]int{len(out.Scenario.Servers), len(out.Scenario.Users)}, want)
	}
}
