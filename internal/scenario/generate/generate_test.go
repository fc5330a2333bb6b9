package generate

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/stat"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestDrawFollowsThePaper(t *testing.T) {
	recipe := Paper()
	recipe.Users, recipe.ServersPercent = 1000, 100
	s := must(recipe.Draw(dataset.StandIn()))
	if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	var amounts []float64
	for _, server := range s.Servers {
		amounts = append(amounts, server.Capacity...)
		if server.Radius < 100 || server.Radius > 150 {
			t.Errorf("radius %v", server.Radius)
		}
	}
	if mean, spread := stat.MeanStdDev(amounts, nil); math.Abs(mean-35) > 1.5 || math.Abs(spread-10) > 1.5 {
		t.Errorf("capacities have mean %v and deviation %v", mean, spread)
	}
	levels, places := map[float64]int{}, map[orb.Point]bool{}
	for _, user := range s.Users {
		levels[user.Demand[0]]++
		places[user.Position] = true
	}
	if len(levels) != 3 || min(levels[1], levels[2], levels[5]) < 280 || len(places) != 816 || len(s.Servers) != 125 {
		t.Errorf("levels %v on %d positions, with %d servers", levels, len(places), len(s.Servers))
	}
	if s.Source != dataset.StandIn().Source {
		t.Errorf("source %q", s.Source)
	}
}

func TestTheSeedDecidesAndUsersLeaveServersAlone(t *testing.T) {
	data, recipe := dataset.StandIn(), Paper()
	first := must(recipe.Draw(data))
	if len(first.Servers) != 63 || !reflect.DeepEqual(first, must(recipe.Draw(data))) {
		t.Errorf("%d servers, or one seed gave two scenarios", len(first.Servers))
	}
	recipe.Users = 100
	if fewer := must(recipe.Draw(data)); !reflect.DeepEqual(fewer.Servers, first.Servers) || !reflect.DeepEqual(fewer.Users, first.Users[:100]) {
		t.Error("fewer users changed the rest")
	}
	recipe.Seed++
	if reflect.DeepEqual(must(recipe.Draw(data)).Servers, first.Servers) {
		t.Error("another seed gave the same servers")
	}
}

func TestBadRecipesAreNamed(t *testing.T) {
	for want, spoil := range map[string]func(*Recipe){
		"users is -1":            func(r *Recipe) { r.Users = -1 },
		"servers percent is 101": func(r *Recipe) { r.ServersPercent = 101 },
		"capacity is NaN":        func(r *Recipe) { r.Capacity = math.NaN() },
		"largest radius is 50":   func(r *Recipe) { r.RadiusMax = 50 },
		"choose from many":       func(r *Recipe) { r.Demands = "odd" },
		"demand level 1":         func(r *Recipe) { r.Levels = [][]float64{{1}} },
	} {
		recipe := Paper()
		spoil(&recipe)
		if _, err := recipe.Draw(dataset.StandIn()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCityHasTheReachAskedFor(t *testing.T) {
	recipe := Paper()
	recipe.Users = 3000
	pairs := 0
	for _, servers := range must(sim.NewInstance(must(recipe.City(1500, 8)))).Problem.Covering {
		pairs += len(servers)
	}
	if reach := float64(pairs) / 3000; math.Abs(reach-8) > 0.6 {
		t.Errorf("reach %v", reach)
	}
	if _, err := recipe.City(10, 0); err == nil {
		t.Error("a reach of 0 passed")
	}
}

func TestSmallPresetShowsWhereMCFFallsShort(t *testing.T) {
	in := must(sim.NewInstance(must(DrawPreset("small", nil))))
	heuristic := must(in.Solve(t.Context(), "mcf", solver.MCF{}, solver.Options{})).Stats
	exact := must(in.Solve(t.Context(), "optimal", optimal.New(), solver.Options{})).Stats
	if exact.Allocated != 13 || exact.Allocated <= heuristic.Allocated || exact.ServersUsed >= heuristic.ServersUsed {
		t.Errorf("MCF %+v, Optimal %+v", heuristic, exact)
	}
}
