package optimal_test

import (
	"context"
	"fmt"
	"time"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

// MCF gives the first user the larger server, which then has no room for the second.
func ExampleNew() {
	problem := &solver.Problem{
		Capacity: [][]float64{{2}, {4}},
		Demand:   [][]float64{{2}, {3}},
		Covering: [][]int{{0, 1}, {1}},
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	counting, _ := solver.MCF{}.Solve(ctx, problem, solver.Options{})
	best, _ := optimal.New().Solve(ctx, problem, solver.Options{})
	fmt.Println("MCF:", counting.Allocation)
	fmt.Println("Optimal:", best.Allocation, "proven:", best.Bounds.Proves(best.Allocation.Score()))
	// Output:
	// MCF: [1 -1]
	// Optimal: [0 1] proven: true
}
