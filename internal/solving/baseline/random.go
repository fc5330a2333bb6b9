package baseline

import (
	"context"
	"math/rand/v2"

	"github.com/eualab/eualab/solver"
)

// Random gives each user in turn any covering server where it fits, all equally likely.
type Random struct{}

// Solve allocates p's users. It never fails.
func (Random) Solve(_ context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
	random := seeded(opts.Seed)
	ledger := solver.NewLedger(p)
	var fitting []int
	for user, covering := range p.Covering {
		fitting = fitting[:0]
		for _, server := range covering {
			if ledger.Fits(user, server) {
				fitting = append(fitting, server)
			}
		}
		if len(fitting) > 0 {
			ledger.Place(user, fitting[random.IntN(len(fitting))])
		}
	}
	return solver.Result{Allocation: ledger.Allocation()}, nil
}

// seeded has a stream of its own, since a scenario may have been drawn from the same seed.
func seeded(seed uint64) *rand.Rand {
	const stream = 0x9e3779b97f4a7c15
	return rand.New(rand.NewPCG(seed, stream))
}
