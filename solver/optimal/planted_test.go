package optimal_test

import (
	"context"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
	"github.com/eualab/eualab/solver/optimal/internal/problemtest"
)

// solveBriefly stops after so many slices of work, so it does the same on any machine.
func solveBriefly(t *testing.T, p *solver.Problem, slices int, improved func(solver.Result)) solver.Result {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	return must(optimal.New().Solve(ctx, p, solver.Options{Workers: 1, Improved: improved, Cores: func() int {
		if slices--; slices == 0 {
			cancel()
		}
		return 1
	}}))
}

func TestNoReportDeniesAPlantedOptimum(t *testing.T) {
	t.Parallel()
	proven := 0
	for seed := range uint64(36) {
		p, servers := problemtest.Planted(seed)
		check := func(r solver.Result) {
			if err := solver.Validate(p, r.Allocation); err != nil || r.Bounds.MaxAllocated != len(p.Demand) || r.Bounds.MinServers > servers {
				t.Errorf("seed %d: bounds %+v, but %d users fit on %d servers; %v", seed, *r.Bounds, len(p.Demand), servers, err)
			}
		}
		result := solveBriefly(t, p, 200, check)
		if check(result); result.Bounds.Proves(result.Allocation.Score()) {
			proven++
		}
	}
	if proven < 18 {
		t.Errorf("only %d were proven", proven)
	}
}

func TestUnitsChangeNeitherTheFiguresNorMuchTheWork(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		s := drawn(600, 6, seed)
		for i := range s.Servers {
			s.Servers[i].Radius *= 4
			for k := range s.Servers[i].Capacity {
				s.Servers[i].Capacity[k] = 7*s.Servers[i].Capacity[k] + float64(i)
			}
		}
		p := problemOf(s)
		want := must(optimal.New().Solve(t.Context(), p, solver.Options{Workers: 1})).Allocation.Score()
		for _, units := range [][]float64{{1}, {1000, 1024, 1 << 30, 100}, {0.001, 1.0 / 3, 0.125, 7.7}} {
			if got := solveBriefly(t, inUnits(p, units...), 2000, nil); !got.Bounds.Proves(want) {
				t.Errorf("seed %d, units %v: %+v with bounds %+v, want %+v", seed, units, got.Allocation.Score(), *got.Bounds, want)
			}
		}
	}
}

func TestServersHaveABoundWhileTheUsersAreUnproven(t *testing.T) {
	t.Parallel()
	for seed := range uint64(12) {
		p := middlingProblem(seed)
		best := must(optimal.New().Solve(t.Context(), p, solver.Options{})).Allocation.Score()
		if bound := optimal.BoundOfWhole(p, best); bound > best.ServersUsed || 3*bound < 2*best.ServersUsed {
			t.Errorf("seed %d: a bound of %d for %+v", seed, bound, best)
		}
	}
}
