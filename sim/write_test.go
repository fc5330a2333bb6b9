package sim_test

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/sim"
)

func readOne(t *testing.T, top, feature, properties string) *sim.Scenario {
	t.Helper()
	s, err := sim.Read(strings.NewReader(`{"type":"FeatureCollection",` + top + `"features":[{"type":"Feature",` + feature +
		`"geometry":{"type":"Point","coordinates":[0,0]},"properties":{"kind":"server",` + properties + `}}]}`))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func written(s *sim.Scenario) string {
	file, _ := s.MarshalJSON()
	return string(file)
}

func TestABoxThatNoLongerHoldsItsFeatureIsLeftOut(t *testing.T) {
	s := readOne(t, `"bbox":[-1,-1,0,1,1,9],`, `"bbox":[0,0,0,0],`, `"radius":1,"capacity":[1]`)
	for _, step := range []struct {
		at    orb.Point
		boxes int
	}{{orb.Point{0, 0}, 2}, {orb.Point{0.5, 0}, 1}, {orb.Point{0, 2}, 0}, {orb.Point{0, 0}, 2}} {
		s.Servers[0].Position = step.at
		if got := strings.Count(written(s), "bbox"); got != step.boxes {
			t.Errorf("at %v there are %d boxes, want %d", step.at, got, step.boxes)
		}
	}
}

func TestAPlaneGivesXAndYBackAfterAMove(t *testing.T) {
	s := readOne(t, `"eua":{"plane":{"centre":[500,200]}},`, "", `"radius":1,"capacity":[1],"x":500,"y":200`)
	s.Servers[0].Position = s.Plane().Position(640.25, 10)
	if file := written(s); !strings.Contains(file, `"x":640.25,"y":10`) || strings.Count(file, `"x"`) != 1 {
		t.Errorf("got %s", file)
	}
	if file := written(readOne(t, "", "", `"radius":1,"capacity":[1],"x":"own"`)); !strings.Contains(file, `"x":"own"`) {
		t.Errorf("on Earth, x is a person's own property; got %s", file)
	}
}

func TestNumbersMayStandInQuotes(t *testing.T) {
	for given, want := range map[string]string{
		`"radius":" 140.5","capacity":["1","2e1"]`: `"radius":140.5,"capacity":[1,20]`,
		`"radius":"7","capacity":"12"`:             `"radius":7,"capacity":[12]`,
		`"radius":7,"capacity":12`:                 `"radius":7,"capacity":[12]`,
	} {
		if file := written(readOne(t, "", "", given)); !strings.Contains(file, want) {
			t.Errorf("%s gave %s", given, file)
		}
	}
}
