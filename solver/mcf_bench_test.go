package solver_test

import (
	"testing"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// BenchmarkMCF solves 500 users on 63 servers. The paper reports 1 to 2 ms; the
// target is 50 µs. It cycles through many instances, as the branch predictor would learn one.
func BenchmarkMCF(b *testing.B) {
	data, recipe := dataset.StandIn(), generate.Paper()
	problems := make([]*solver.Problem, 100)
	for i := range problems {
		recipe.Seed = uint64(i)
		s, err := recipe.Draw(data)
		if err != nil {
			b.Fatal(err)
		}
		in, err := sim.NewInstance(s)
		if err != nil {
			b.Fatal(err)
		}
		problems[i] = in.Problem
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		_, _ = solver.MCF{}.Solve(b.Context(), problems[i%len(problems)], solver.Options{})
	}
}
