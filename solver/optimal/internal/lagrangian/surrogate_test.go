package lagrangian_test

import (
	"testing"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lagrangian"
	"github.com/eualab/eualab/solver/optimal/internal/problemtest"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

func TestSurrogatesReachAPlantedOptimumAndNeverPassIt(t *testing.T) {
	for seed := range uint64(36) {
		p, servers := problemtest.Planted(seed)
		best := 0
		lagrangian.Surrogates(instance.New(p, nil), instance.Score{Value: float64(len(p.Demand)), Servers: servers}, scheduler.Unlimited(), func(s lagrangian.Surrogate) {
			best = max(best, instance.NewVolume(s.Size, s.Supply).MinServers(len(p.Demand)))
		})
		if best != servers {
			t.Errorf("seed %d: a bound of %d, and the optimum is %d", seed, best, servers)
		}
	}
}
