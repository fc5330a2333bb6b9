package sim_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// scarceFirst lets users with the fewest covering servers choose first.
type scarceFirst struct{}

func (scarceFirst) Solve(_ context.Context, p *solver.Problem, _ solver.Options) (solver.Result, error) {
	users := make([]int, len(p.Demand))
	for user := range users {
		users[user] = user
	}
	slices.SortStableFunc(users, func(a, b int) int { return len(p.Covering[a]) - len(p.Covering[b]) })

	ledger := solver.NewLedger(p)
	for _, user := range users {
		for _, server := range p.Covering[user] {
			if ledger.Fits(user, server) {
				ledger.Place(user, server)
				break
			}
		}
	}
	return solver.Result{Allocation: ledger.Allocation()}, nil
}

// An algorithm of your own is any solver.Solver. The instance validates its
// answer and counts it as it does for the built-in ones.
func Example_ownAlgorithm() {
	in, err := sim.NewInstance(&sim.Scenario{
		Resources: []string{"cpu"},
		Servers: []sim.Server{
			{ID: "west", Position: orb.Point{144.960, -37.814}, Radius: 120, Capacity: []float64{3}},
			{ID: "east", Position: orb.Point{144.962, -37.814}, Radius: 120, Capacity: []float64{2}},
		},
		Users: []sim.User{
			{ID: "between", Position: orb.Point{144.961, -37.814}, Demand: []float64{2}},
			{ID: "far west", Position: orb.Point{144.959, -37.814}, Demand: []float64{2}},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	report := func(name string, algorithm solver.Solver) {
		result, err := in.Solve(context.Background(), name, algorithm, solver.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s serves %d of %d users\n", name, result.Stats.Allocated, result.Stats.Users)
	}
	report("MCF", solver.MCF{})
	report("Scarce first", scarceFirst{})
	// Output:
	// MCF serves 1 of 2 users
	// Scarce first serves 2 of 2 users
}
