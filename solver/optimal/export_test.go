package optimal

import (
	"context"
	"math/rand/v2"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lagrangian"
	"github.com/eualab/eualab/solver/optimal/internal/prove"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Small problems are solved within one interval, and their reports on the way would go unchecked.
func init() { reportInterval = 0 }

// Ways gives solvers that must all reach the same optimum. Those named "bare"
// have no presolve and no start, so that they take the paths that small problems otherwise miss.
func Ways(weight func([]float64) float64) map[string]solver.Solver {
	ways := map[string]solver.Solver{}
	for name, patternless := range map[string]bool{"patterns": false, "knapsacks": true} {
		prepare := func(p *solver.Problem) *instance.Instance {
			in := instance.New(p, weight)
			in.Patternless = patternless
			return in
		}
		ways[name] = solver.Func(func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
			return solve(ctx, prepare(p), p, opts, &instance.Cache{})
		})
		ways["bare "+name] = solver.Func(func(_ context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
			return solveBare(prepare(p), opts.Seed), nil
		})
	}
	return ways
}

func solveBare(whole *instance.Instance, seed uint64) solver.Result {
	r := &run{whole: whole, counting: whole.Counting(), first: solver.NewAllocation(len(whole.Demand))}
	var components []*component
	for _, in := range whole.Split() {
		p := newComponent(in, in.Take(r.first), seed)
		// Every other problem first gets the relaxations that are meant for large ones.
		switch clock, random := scheduler.Unlimited(), rand.New(rand.NewPCG(seed, 0)); {
		case seed%4 == 0:
			lagrangian.Solve(in, p.incumbent, clock, random)
		case seed%4 == 1 && in.Lexicographic:
			p.pool(clock, random)
			c := &closing{component: p, clock: clock, random: random}
			c.byMerit(0, selecting)
			c.promoteSelection(c.surrogate.Supply)
		}
		prove.Optimum(in, p.incumbent, scheduler.Unlimited(), seed)
		components = append(components, p)
	}
	r.components.Store(&components)
	return r.result()
}

// BoundOfWhole is the bound on servers that is reported beside an allocation with this score while the users are unproven.
func BoundOfWhole(p *solver.Problem, score solver.Score) int {
	r := &run{whole: instance.New(p, nil)}
	r.priceServers(instance.Score{Value: float64(score.Allocated), Servers: score.ServersUsed}, scheduler.Unlimited())
	return r.volume.Load().MinServers(score.Allocated)
}
