package planning

import (
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

var none struct{}

var kinds = map[string]func(testing.TB, question.Snapshot) (Ranking, error){
	"outage":   func(t testing.TB, now question.Snapshot) (Ranking, error) { return Outage(t.Context(), now, none) },
	"capacity": func(t testing.TB, now question.Snapshot) (Ranking, error) { return Upgrade(t.Context(), now, Growth{}) },
	"radius": func(t testing.TB, now question.Snapshot) (Ranking, error) {
		return Upgrade(t.Context(), now, Growth{Radius: true})
	},
	"site": func(t testing.TB, now question.Snapshot) (Ranking, error) { return Site(t.Context(), now, none) },
}

func TestApplyingAnOptionGivesItsFigures(t *testing.T) {
	for kind, ask := range kinds {
		options := 0
		for seed := range uint64(12) {
			for _, name := range []string{"mcf", "random", "tpds20"} {
				now := it.Solved(t, it.Random(seed), name)
				answer, err := ask(t, now)
				previous := now.Result.Allocation.Score()
				if err != nil || answer.Solver != name || answer.Before != Score(previous) || len(answer.Caveats) > 0 {
					t.Fatalf("%s, seed %d, %s: %+v, %v", kind, seed, name, answer, err)
				}
				for i, option := range answer.Options {
					options++
					changed, err := option.Edit.Apply(now.Scenario)
					if err != nil {
						t.Fatal(err)
					}
					got, q := it.Solved(t, changed, name).Result.Allocation.Score(), ranker{harm: kind == "outage"}
					change := Score{got.Allocated - answer.Before.Allocated, got.ServersUsed - answer.Before.ServersUsed}
					if Score(got) != option.After || option.Change != change || option.AtLeast ||
						q.compare(Score(got), answer.Before) >= 0 || (i > 0 && q.compare(Score(got), Score(previous)) < 0) {
						t.Fatalf("%s, seed %d, %s: option %d gives %+v in %+v", kind, seed, name, i, got, answer)
					}
					previous = got
				}
			}
		}
		if options == 0 {
			t.Errorf("%s never had an option", kind)
		}
	}
}

func TestTheWorstOutageIsTheWorstOfAll(t *testing.T) {
	for seed := range uint64(30) {
		s := it.Random(seed)
		now := it.Solved(t, s, "mcf")
		worst := now.Result.Allocation.Score()
		for i := range s.Servers {
			without := *s
			without.Servers = slices.Clone(s.Servers)
			without.Servers[i].Off = true
			if score := it.Solved(t, &without, "mcf").Result.Allocation.Score(); worst.Better(score) {
				worst = score
			}
		}
		answer, err := Outage(t.Context(), now, none)
		if got := append(answer.Options, Option{After: answer.Before})[0].After; err != nil || got != Score(worst) {
			t.Errorf("seed %d: %+v, %v; want %+v", seed, got, err, worst)
		}
	}
}

func TestARankingIsAgainstTheResultOnTheMap(t *testing.T) {
	s := it.Scenario([]sim.Server{it.Server("a", 0, 1, 1), it.Server("b", 10, 1, 1)}, it.User("u", 0, 1, 1), it.User("v", 0, 1, 1))
	now := it.Solved(t, s, "optimal")
	// The map's search has not got far: it may yet serve both users on the servers that there are.
	var err error
	now.Result, err = now.Report("optimal", solver.Result{Allocation: solver.Allocation{0, solver.Cloud}, Bounds: &solver.Bounds{MaxAllocated: 2, MinServers: 1}}, 0)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := Upgrade(t.Context(), now, Growth{})
	if err != nil || answer.Before != (Score{1, 1}) || len(answer.Options) > 0 || !strings.Contains(answer.Caveats[0], "in 1 of 3 solves") {
		t.Errorf("%+v, %v", answer, err)
	}
}

func TestOnlyCertainChangesCount(t *testing.T) {
	result := func(users, maxUsers, minServers, servers int) *sim.Result {
		proof := &sim.Proof{Optimal: users == maxUsers && minServers == servers, MaxAllocated: maxUsers, MinServers: minServers}
		return &sim.Result{Summary: sim.Summary{Proof: proof, Stats: sim.Stats{Users: 900, Servers: 125, Allocated: users, ServersUsed: servers}}}
	}
	for name, c := range map[string]struct {
		before, after *sim.Result
		change        Score
		atLeast       bool
	}{
		"both proven":            {result(700, 700, 100, 100), result(703, 703, 101, 101), Score{3, 1}, false},
		"servers overlap":        {result(700, 700, 100, 104), result(700, 700, 100, 103), Score{}, true},
		"servers apart":          {result(700, 700, 102, 104), result(700, 700, 99, 100), Score{0, -2}, true},
		"users proven and apart": {result(700, 700, 100, 104), result(705, 705, 100, 103), Score{5, 0}, false},
		"users overlap":          {result(700, 704, 100, 100), result(703, 706, 90, 90), Score{}, true},
		"users apart":            {result(700, 702, 100, 100), result(705, 706, 90, 90), Score{3, 0}, true},
		"a loss":                 {result(700, 702, 100, 100), result(690, 696, 90, 90), Score{-4, 0}, true},
	} {
		if change, atLeast := certainChange(c.before, c.after); change != c.change || atLeast != c.atLeast {
			t.Errorf("%s: %+v, %v", name, change, atLeast)
		}
	}
}

func TestARankingKeepsTheMapsCap(t *testing.T) {
	s := it.Scenario([]sim.Server{it.Server("big", 0, 3, 3), it.Server("small", 500, 3, 3)},
		it.User("u1", 0, 1, 1), it.User("u2", 0, 1, 1), it.User("u3", 0, 1, 1), it.User("u4", 500, 1, 1))
	now := it.Solved(t, s, "optimal")
	now.Choice.MaxServers, now.Result = new(1), nil
	answer, err := Outage(t.Context(), now, none)
	if err != nil || len(answer.Options) != 1 || answer.Options[0].Change != (Score{-2, 0}) {
		t.Errorf("%+v, %v", answer, err)
	}
}

func TestSitesFindACrowdAnywhereOnEarth(t *testing.T) {
	for _, pair := range [][2]orb.Point{
		{{144.96, -37.81}, {144.9615, -37.81}}, {{179.9995, 10}, {-179.9995, 10}}, {{0, 89.9995}, {180, 89.9995}},
	} {
		s := it.Scenario([]sim.Server{it.Server("s7", 0, 5, 5)}, it.User("lone", 5000, 1, 1))
		for _, at := range pair {
			s.Users = append(s.Users, sim.User{ID: facts.Amount(at.Lon()), Position: at, Demand: []float64{1, 1}})
		}
		answer, err := Site(t.Context(), it.Solved(t, s, "mcf"), none)
		if err != nil || len(answer.Options) < 2 || answer.Options[0].After.Allocated != 2 {
			t.Fatalf("%v: %+v, %v", pair, answer, err)
		}
		first, second := answer.Options[0].Edit.Servers.Put[0].Feature, answer.Options[1].Edit.Servers.Put[0].Feature
		if first.ID != "s8" || first.Validate(s.Resources) != nil || first.Covers(second.Position) {
			t.Errorf("%v: %+v, then %+v", pair, first, second)
		}
	}
}

func TestUpgradeOfOneResource(t *testing.T) {
	s := it.Scenario([]sim.Server{it.Server("a", 0, 35, 35)}, it.User("u", 0, 1, 38))
	now := it.Solved(t, s, "hand")
	cpu, ram, ten := 0, 1, 10.0
	answer, err := Upgrade(t.Context(), now, Growth{Percent: &ten, Resource: &ram})
	if err != nil || answer.Label != "MCF" || answer.Options[0].Title != "Give a 10% more RAM" ||
		!slices.Equal(answer.Options[0].Edit.Servers.Put[0].Feature.Capacity, []float64{35, 38.5}) {
		t.Errorf("%+v, %v", answer, err)
	}
	if answer, err = Upgrade(t.Context(), now, Growth{Resource: &cpu}); err != nil || len(answer.Options) > 0 {
		t.Errorf("more CPU: %+v, %v", answer, err)
	}
	zero, third := 0.0, 2
	for want, g := range map[string]Growth{"above 0": {Percent: &zero}, "no resource 2": {Resource: &third}} {
		if _, err := Upgrade(t.Context(), now, g); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func TestEmptyScenarios(t *testing.T) {
	for kind, ask := range kinds {
		for _, s := range []*sim.Scenario{it.Scenario(nil), it.Scenario(nil, it.User("u", 0, 1, 1))} {
			answer, err := ask(t, it.Solved(t, s, "optimal"))
			if helps := kind == "site" && len(s.Users) > 0; err != nil || (len(answer.Options) > 0) != helps {
				t.Errorf("%s with %d users: %+v, %v", kind, len(s.Users), answer, err)
			}
		}
	}
}
