package solver_test

import (
	"context"
	"fmt"

	"github.com/eualab/eualab/solver"
)

func ExampleMCF() {
	problem := &solver.Problem{
		Capacity: [][]float64{{4, 4}, {6, 6}},
		Demand:   [][]float64{{3, 2}, {1, 2}, {5, 7}},
		Covering: [][]int{{0, 1}, {0}, {1}},
	}
	result, _ := solver.MCF{}.Solve(context.Background(), problem, solver.Options{})
	fmt.Printf("%v %+v\n", result.Allocation, result.Allocation.Score())
	fmt.Println(solver.Validate(problem, solver.Allocation{0, 0, 1}))
	// Output:
	// [0 0 -1] {Allocated:2 ServersUsed:1}
	// user 2 is on server 1, which is short of 1 in resource 1
}
