package mobility

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/scenario/streets"
	"github.com/eualab/eualab/sim"
)

var wholeUsers = cmp.AllowUnexported(sim.User{})

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func city(users int) *sim.Scenario {
	recipe := generate.Paper()
	recipe.Users = users
	return must(recipe.Draw(dataset.StandIn()))
}

func crowd(positions ...orb.Point) *sim.Scenario {
	s := &sim.Scenario{Resources: []string{"cpu"}}
	for i, at := range positions {
		s.Users = append(s.Users, sim.User{ID: fmt.Sprint("u", i), Position: at, Demand: []float64{1}})
	}
	return s
}

func with(change func(*Settings)) Settings {
	settings := strolling()
	change(&settings)
	return settings
}

// history is the scenario at each tick from 0.
func history(s *sim.Scenario, settings Settings, ticks int) []*sim.Scenario {
	walk, all := must(NewWalk(s, settings)), []*sim.Scenario{s}
	for tick := 1; tick <= ticks; tick++ {
		s = must(walk.Step(s, tick).Apply(s))
		all = append(all, s)
	}
	return all
}

func TestEveryModelKeepsItsSpeedAnywhereOnEarth(t *testing.T) {
	for name, s := range map[string]*sim.Scenario{
		"Melbourne": city(40),
		"alone":     crowd(orb.Point{2.35, 48.85}),
		"in a line": crowd(orb.Point{10, 60}, orb.Point{10.01, 60}, orb.Point{10.02, 60}),
		"date line": crowd(orb.Point{179.9995, -16.8}, orb.Point{-179.9995, -16.801}),
	} {
		for _, model := range []Model{Waypoint, Streets, Toward} {
			all := history(s, with(func(s *Settings) { s.Model = model }), 300)
			for u := range s.Users {
				var total float64
				for tick := 1; tick < len(all); tick++ {
					at := all[tick].Users[u].Position
					step := geo.DistanceHaversine(all[tick-1].Users[u].Position, at)
					if total += step; step > 2.8*1.25+0.2 || at != generate.Round(at) {
						t.Fatalf("%s, %s: a step of %.2f m to %v", name, model, step, at)
					}
				}
				if total < 300*2.8*0.7 {
					t.Errorf("%s, %s: only %.0f m walked", name, model, total)
				}
			}
		}
	}
}

func TestThePolesGiveLegalPositions(t *testing.T) {
	for _, model := range []Model{Waypoint, Streets, Toward} {
		settings := with(func(s *Settings) { s.Model, s.Speed, s.TickSeconds, s.Arrivals = model, 100, 600, 0.2 })
		if err := history(crowd(orb.Point{0, 90}), settings, 5)[5].Validate(); err != nil {
			t.Error(model, err)
		}
	}
}

func TestStepsBelowTheRoundingAddUp(t *testing.T) {
	all := history(city(1), with(func(s *Settings) { s.Speed, s.TickSeconds = 1, 0.01 }), 500)
	if metres := geo.DistanceHaversine(all[0].Users[0].Position, all[500].Users[0].Position); metres < 3.5 || metres > 6.5 {
		t.Errorf("%.2f m in 5 s at 1 m/s", metres)
	}
}

func TestTheSeedFixesTheWalk(t *testing.T) {
	end := func(seed uint64) []sim.User {
		return history(city(30), with(func(s *Settings) { s.Seed, s.Arrivals, s.Stay = seed, 20, 2 }), 30)[30].Users
	}
	if !cmp.Equal(end(7), end(7), wholeUsers) || cmp.Equal(end(7), end(8), wholeUsers) {
		t.Error("equal seeds must give equal walks, and others not")
	}
}

func TestStreetWalkersStayOnTheStreets(t *testing.T) {
	var lines orb.MultiLineString
	for _, street := range streets.Grid() {
		lines = append(lines, street.Line)
	}
	for _, s := range history(city(60), with(func(s *Settings) { s.Model, s.TickSeconds = Streets, 20 }), 60)[10:] {
		for _, user := range s.Users {
			if metres := planar.DistanceFrom(lines, user.Position) * metresPerDegree; metres > 1 {
				t.Fatalf("%s is %.1f m from a street", user.ID, metres)
			}
		}
	}
}

func TestFarFromMelbourneTheGridIsLocal(t *testing.T) {
	s := crowd(orb.Point{2.35, 48.85}, orb.Point{2.36, 48.856}, orb.Point{2.358, 48.851})
	bound := orb.Bound{Min: s.Users[0].Position, Max: s.Users[1].Position}
	all, straight := history(s, with(func(s *Settings) { s.Model = Streets }), 400), 0
	for tick := 1; tick < len(all); tick++ {
		from, to := all[tick-1].Users[2].Position, all[tick].Users[2].Position
		if !bound.Contains(to) {
			t.Fatalf("left the scenario for %v", to)
		}
		if from[0] == to[0] || from[1] == to[1] {
			straight++
		}
	}
	if straight < 380 {
		t.Errorf("only %d of 400 steps ran along a street", straight)
	}
}

func TestTowardGathersEveryone(t *testing.T) {
	target := orb.Point{144.9671, -37.8183}
	for _, user := range history(city(50), with(func(s *Settings) { s.Model, s.Target, s.TickSeconds = Toward, &target, 60 }), 40)[40].Users {
		if metres := geo.DistanceHaversine(user.Position, target); metres > gathering+1 {
			t.Errorf("%s is %.0f m away", user.ID, metres)
		}
	}
}

func TestArrivalsSpreadEvenlyOverTheHull(t *testing.T) {
	s := crowd(orb.Point{0, 0}, orb.Point{1, 0}, orb.Point{1, 1}, orb.Point{0, 3}, orb.Point{0.5, 0.5})
	s.Users[0].ID = "a1-2"
	arrived := history(s, with(func(s *Settings) { s.Arrivals, s.TickSeconds = 8000, 60 }), 1)[1].Users[len(s.Users):]
	var corner float64
	for _, user := range arrived {
		x, y := user.Position[0], user.Position[1]
		if x < 0 || x > 1 || y < 0 || y > 3-2*x+1e-5 {
			t.Fatalf("%v is outside", user.Position)
		}
		if x < 0.5 && y < 1 {
			corner++
		}
	}
	if n := float64(len(arrived)); math.Abs(n-8000) > 300 || math.Abs(corner/n-0.25) > 0.02 || arrived[1].ID != "a1-3" {
		t.Errorf("%v arrived, %v in a quarter of the area, the second as %s", n, corner, arrived[1].ID)
	}
}

func TestDeparturesFollowTheMeanStay(t *testing.T) {
	left := len(history(city(3000), with(func(s *Settings) { s.Stay, s.TickSeconds = 5, 30 }), 10)[10].Users)
	if want := 3000 / math.E; math.Abs(float64(left)-want) > 90 {
		t.Errorf("%d remain after one mean stay, want about %.0f", left, want)
	}
}

func TestAnEditLeavesOtherPathsAlone(t *testing.T) {
	s, dropped := city(20), orb.Point{144.96, -37.81}
	undisturbed, walk := history(s, strolling(), 10)[10], must(NewWalk(s, strolling()))
	for tick := 1; tick <= 10; tick++ {
		if tick == 10 {
			s = must(edit.Edit{Users: edit.Changes[sim.User]{Remove: []string{"u1"}, Move: []edit.Move{{ID: "u2", To: dropped}}}}.Apply(s))
		}
		s = must(walk.Step(s, tick).Apply(s))
	}
	if metres := geo.DistanceHaversine(s.Users[0].Position, dropped); metres == 0 || metres > 4 {
		t.Errorf("the dragged user is %.1f m from where it was dropped", metres)
	}
	if diff := cmp.Diff(undisturbed.Users[2:], s.Users[1:], wholeUsers); diff != "" || len(walk.walkers) != 19 {
		t.Error(len(walk.walkers), diff)
	}
}

func TestImpossibleSettingsAreNamed(t *testing.T) {
	for want, change := range map[string]func(*Settings){
		"unknown model": func(s *Settings) { s.Model = "fly" },
		"speed is NaN":  func(s *Settings) { s.Speed = math.NaN() },
		"tick is 0":     func(s *Settings) { s.TickSeconds = 0 },
		"arrivals is":   func(s *Settings) { s.Arrivals = 1e9 },
		"stay is -1":    func(s *Settings) { s.Stay = -1 },
		"then a lat":    func(s *Settings) { s.Target = &orb.Point{-37.8, 144.9} },
	} {
		if _, err := NewWalk(crowd(), with(change)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func strolling() Settings { return Settings{Model: Waypoint, Seed: 1, Speed: 1.4, TickSeconds: 2} }
