package mobility

import (
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// bestByTrial tries every allocation, for the most users and then the fewest moves.
func bestByTrial(p *solver.Problem, before solver.Allocation, user int, load []float64) (served, moves int) {
	if user == len(p.Demand) {
		return 0, 0
	}
	if served, moves = bestByTrial(p, before, user+1, load); before[user] != solver.Cloud {
		moves++
	}
	for _, server := range p.Covering[user] {
		if load[server] += p.Demand[user][0]; load[server] <= p.Capacity[server][0] {
			s, m := bestByTrial(p, before, user+1, load)
			if before[user] != solver.Cloud && before[user] != server {
				m++
			}
			if s+1 > served || s+1 == served && m < moves {
				served, moves = s+1, m
			}
		}
		load[server] -= p.Demand[user][0]
	}
	return served, moves
}

func TestFewestHandoversMatchesBruteForceAtEveryTick(t *testing.T) {
	r, unforced := runner.New(algorithms.Builtin()), 0
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		somewhere := func() orb.Point { return offset(orb.Point{10, 50}, 200*random.Float64(), 200*random.Float64()) }
		s := crowd(somewhere(), somewhere(), somewhere(), somewhere(), somewhere(), somewhere(), somewhere())
		for i := range s.Users {
			s.Users[i].Demand = []float64{float64(1 + random.IntN(3))}
		}
		for _, id := range []string{"a", "b", "c"} {
			s.Servers = append(s.Servers, sim.Server{ID: id, Position: somewhere(), Radius: 110, Capacity: []float64{float64(3 + random.IntN(3))}})
		}
		f := follower{job: must(r.Prepare(Fewest.Of(runner.Choice{Solver: "mcf"})))}
		before := solver.NewAllocation(len(s.Users))
		for tick, moved := range history(s, with(func(s *Settings) { s.Seed, s.Speed = seed, 12 }), 12) {
			in := must(sim.NewInstance(moved))
			var opening *sim.Result
			if tick == 0 {
				opening = &sim.Result{Allocation: before}
			}
			got := must(f.advance(t.Context(), in, opening))
			served, moves := bestByTrial(in.Problem, before, 0, make([]float64, 3))
			if got.Allocated != served || got.Handovers+got.Dropped != moves || !*got.Proven {
				t.Fatalf("seed %d, tick %d: %+v; want %d users with %d moves", seed, tick, got, served, moves)
			}
			before, unforced = f.last.allocation, unforced+got.Handovers-got.Forced
		}
	}
	if unforced == 0 {
		t.Error("no case had to move a user to make room")
	}
}

func TestAComparisonIsEachPolicysOwnRun(t *testing.T) {
	s, r := city(60), runner.New(algorithms.Builtin())
	args := compareArgs{Settings: with(func(s *Settings) { s.Speed, s.Arrivals, s.Stay = 8, 30, 5 }), Ticks: 12, Choice: runner.Choice{Solver: "mcf"}}
	reports := 0
	now := question.Snapshot{Instance: must(sim.NewInstance(s)), Runner: r, Memory: new(sync.Map), Progress: func(any) { reports++ }}
	totals := make([]Totals, len(Policies))
	for i, run := range must(new(traces).compare(t.Context(), now, args)).Runs {
		alone, _ := series(t, s, Simulation{Settings: args.Settings, Ticks: args.Ticks, Choice: run.Policy.Of(args.Choice)})
		if diff := cmp.Diff(alone, run.Samples); diff != "" {
			t.Errorf("%s: %s", run.Policy, diff)
		}
		for _, sample := range run.Samples {
			totals[i].Add(sample)
		}
	}
	keep, afresh, fewest := totals[0].sum, totals[1].sum, totals[2].sum
	if keep.Forced == 0 || keep.Forced != keep.Handovers || afresh.Forced >= afresh.Handovers || fewest.Allocated < max(keep.Allocated, afresh.Allocated) || reports == 0 {
		t.Errorf("keep %+v\nafresh %+v\nfewest %+v\nafter %d reports", keep, afresh, fewest, reports)
	}
	args.Ticks = 0
	if _, err := new(traces).compare(t.Context(), now, args); err == nil || !strings.Contains(err.Error(), "ticks is 0") {
		t.Errorf("no ticks: got %v", err)
	}
}
