package importer

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/eualab/eualab/sim"
)

const square = "id,kind,x,y,radius,cpu\nA,server,10,10,50,4\nB,server,80,70,5,4\nrim,user,40,50,,1\nnear,user,78,72,,1\nfar,user,11,75,,1\n"

func onPlane(f File) File { return with(f, func(o *Options) { o.Plane = true }) }

func xyOf(s *sim.Scenario) (all []orb.Point) {
	for _, at := range positions(s) {
		x, y := s.Plane().XY(at)
		all = append(all, orb.Point{x, y})
	}
	return all
}

func offersPlane(r *Report) bool {
	return strings.Contains(fmt.Sprint(r.Problem, r.Notes), "plane") && strings.Contains(fmt.Sprintf("%+v", cures(r)), "Option:plane")
}

func cures(r *Report) (all []Cure) {
	if r.Problem != nil {
		all = r.Problem.Cures
	}
	for _, note := range r.Notes {
		all = append(all, note.Cures...)
	}
	return all
}

func TestPlanesAreNoticedAndRead(t *testing.T) {
	for text, want := range map[string][]orb.Point{
		"x,y\n3,4\n60,70\n":                         {{3, 4}, {60, 70}},
		"X,Y\n3.14159,44.4444\n41.2345,7.98765\n":   {{3.14159, 44.4444}, {41.2345, 7.98765}},
		"pos_x,pos_y\n10.5,20.5\n30.5,97.5\n":       {{10.5, 20.5}, {30.5, 97.5}},
		"y,x\n-400,250\n300,-120\n":                 {{250, -400}, {-120, 300}},
		"x\ty\n50\t50\n":                            {{50, 50}},
		"x (km);y (km)\n1,5;2,25\n1,6;2,5\n":        {{1500, 2250}, {1600, 2500}},
		"x,y\n\"1,200.5\",300.5\n400.5,\"2,000\"\n": nil,
		"easting,northing\n491000.5,5457000.25\n":   {{491000.5, 5457000.25}},
		"120 450\n800 30\n":                         {{120, 450}, {800, 30}},
		"wkt\nPOINT (120 450)\nPOINT (800 30)\n":    {{120, 450}, {800, 30}},
		"location\n\"(120,450)\"\n\"(800,30)\"\n":   nil,
		"1 120 450\n2 800 30\n":                     nil,

		`{"type":"MultiPoint","coordinates":[[120,450],[800,30]]}`: {{120, 450}, {800, 30}},
	} {
		out, err := Import([]File{file(Users, text)}, Settings{})
		if want != nil && !offersPlane(out.Files[0]) || want == nil && err == nil {
			t.Errorf("%q: no word of a plane in %v, %v", text, err, out.Files[0].Notes)
		}
		if got := xyOf(imported(t, onPlane(file(Users, text))).Scenario); want != nil {
			wantEqual(t, got, want)
		} else if got[0] != (orb.Point{120, 450}) && got[1] != (orb.Point{400.5, 2000}) {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestXAndYInDegreesGetNoWordOfAPlane(t *testing.T) {
	for _, text := range []string{
		"X,Y\n10.7522,59.9139\n10.7611,59.9201\n",
		"X,Y\n-0.1276,51.5072\n0.0098,51.4934\n0,0\n",
		"X,Y\n6.9603,50.9375\n13.405,52.52\n11.582,48.1351\n",
		"lat,lon\n10,20\n60,70\n",
	} {
		if r := imported(t, file(Users, text)).Files[0]; offersPlane(r) || r.Plane {
			t.Errorf("%q: %v", text, r.Notes)
		}
	}
}

func TestTheErrorOfALargePlaneIsStatedAndHolds(t *testing.T) {
	random, text := rand.New(rand.NewPCG(1, 2)), "x,y\n300000,0\n350000,50000\n300000,50000\n"
	for range 200 {
		text += fmt.Sprintf("%d,%d\n", 300000+random.IntN(50000), random.IntN(50000))
	}
	out := imported(t, onPlane(file(Users, text)))
	wantNotes(t, out, "at most 37 cm across the whole plane, and 1 mm over a radius of 150 m")
	at, xy := positions(out.Scenario), xyOf(out.Scenario)
	for i := range at {
		for j := range i {
			flat := planar.Distance(xy[i], xy[j])
			if short := flat - geo.DistanceHaversine(at[i], at[j]); short < 0 || short > 0.37*flat/(50000*math.Sqrt2) {
				t.Fatalf("%v to %v is short by %g m", xy[i], xy[j], short)
			}
		}
	}
}

func TestPlanesJoinEachOtherButNotDegrees(t *testing.T) {
	far := saved(t, imported(t, onPlane(file(Servers, "x,y\n90000,90000\n"))).Scenario)
	near := saved(t, imported(t, onPlane(file(Users, "x,y\n7,8\n"))).Scenario)
	wantEqual(t, xyOf(imported(t, file("", far), file("", near), onPlane(file(Users, "x,y\n1,2\n"))).Scenario), []orb.Point{{90000, 90000}, {7, 8}, {1, 2}})

	out, err := Import([]File{file("", far), file(Users, shapes["plain"])}, Settings{})
	if err == nil || !out.Apart || !offersPlane(out.Files[1]) {
		t.Errorf("got %v", err)
	}
	if _, err := Import([]File{onPlane(file(Users, "x,y\n0,0\n1e8,0\n"))}, Settings{}); err == nil || !strings.Contains(err.Error(), "5000 km") {
		t.Errorf("got %v", err)
	}
}

func TestPairsOfWholeNumbersAreOfferedThePlane(t *testing.T) {
	out, _ := Import([]File{file(Servers, "id,pos\na,\"(120, 340)\"\nb,\"(500, 20)\"\n")}, Settings{})
	wantEqual(t, out.Files[0].Problem.Cures, []Cure{planeCure})
}
