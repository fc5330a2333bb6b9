package mip

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// puzzle is a small integer program that keeps its own best value. Its oracle
// accepts whole solutions only, so the tree has to find every one.
type puzzle struct {
	Model
	objective []float64
	splits    []Split
	// hidden is a packing row that only the oracle knows.
	hidden *lp.Row

	mu      sync.Mutex
	best    float64
	oracles int
}

func activity(terms []lp.Term, x []float64) (sum float64) {
	for _, t := range terms {
		sum += float64(t.Coefficient) * x[t.Column]
	}
	return sum
}

func (z *puzzle) Separate([]float64) []*lp.Row { return nil }

func (z *puzzle) Overload(x []float64) []int32 {
	var columns []int32
	for _, t := range z.hidden.Terms {
		if activity(z.hidden.Terms, x) > z.hidden.Hi {
			columns = append(columns, t.Column)
		}
	}
	return columns
}

func (z *puzzle) Offer(x []float64) {
	whole := make([]float64, len(x))
	for j := range x {
		if whole[j] = math.Round(x[j]); fraction(x[j]) > 0 {
			return
		}
	}
	z.mu.Lock()
	defer z.mu.Unlock()
	z.best = max(z.best, z.value(whole))
}

// value is -1 for what is no solution.
func (z *puzzle) value(x []float64) float64 {
	broken := func(row *lp.Row) bool { return activity(row.Terms, x) < row.Lo || activity(row.Terms, x) > row.Hi }
	if slices.ContainsFunc(z.Rows, broken) || broken(z.hidden) {
		return -1
	}
	sum := 0.0
	for j, c := range z.objective {
		sum += c * x[j]
	}
	return sum
}

func (z *puzzle) enumerate(x []float64) float64 {
	if len(x) == len(z.Hi) {
		return z.value(x)
	}
	best := -1.0
	for v := 0.0; v <= z.Hi[len(x)]; v++ {
		best = max(best, z.enumerate(append(x, v)))
	}
	return best
}

// drawPuzzle makes rows with large coefficients, whose relaxation is weak. Its first columns are pairs of off and on.
func drawPuzzle(seed uint64) *puzzle {
	r := rand.New(rand.NewPCG(seed, 0))
	z := &puzzle{best: -1}
	pairs := r.IntN(5)
	for j := range int32(2*pairs + 3 + r.IntN(10-2*pairs)) {
		z.Hi, z.objective = append(z.Hi, 1), append(z.objective, float64(r.IntN(4)))
		switch {
		case int(j) >= 2*pairs:
			z.Hi[j], z.Branching = float64(1+r.IntN(3)/2), append(z.Branching, j)
		case j%2 == 1:
			z.Rows = append(z.Rows, &lp.Row{Terms: []lp.Term{{Column: j - 1, Coefficient: 1}, {Column: j, Coefficient: 1}}, Lo: 1, Hi: 1})
			z.splits = append(z.splits, Split{Sides: [2][]int32{{j - 1}, {j}}})
		}
	}
	row := func(lowest int) *lp.Row {
		row := &lp.Row{Lo: math.Inf(-1)}
		for j, hi := range z.Hi {
			if a := int32(lowest + r.IntN(30)); a != 0 && r.IntN(4) > 0 {
				row.Terms = append(row.Terms, lp.Term{Column: int32(j), Coefficient: a})
				row.Hi += math.Round(float64(a) * hi * r.Float64())
			}
		}
		return row
	}
	for range 1 + r.IntN(4) {
		added := row(-8)
		if r.IntN(3) == 0 {
			added.Lo = added.Hi - float64(r.IntN(3))
		}
		z.Rows = append(z.Rows, added)
	}
	z.hidden, z.Splits = row(1), func() []Split { return z.splits }
	z.NewOracle = func(*scheduler.Clock) Oracle {
		z.mu.Lock()
		defer z.mu.Unlock()
		z.oracles++
		return z
	}
	return z
}

func TestMatchesEnumeration(t *testing.T) {
	defer func(before int64) { recruitAfter = before }(recruitAfter)
	defer func(before int64) { firstPatience = before }(firstPatience)
	defer func(a, b, c int) { deep, veryDeep, stride = a, b, c }(deep, veryDeep, stride)
	recruitAfter, firstPatience = 0, 2000
	branched, helped := 0, 0
	for seed := range uint64(1200) {
		z := drawPuzzle(seed)
		deep, veryDeep, stride = int(seed/12%2), int(seed/12%3), 1+int(seed%7)
		optimum := z.enumerate(make([]float64, 0, len(z.Hi)))
		goal := Goal{Objective: z.objective, Whole: seed%4 > 0, Direct: seed%5 == 0, Switches: len(z.splits)}
		goal.Wanted = func() float64 {
			z.mu.Lock()
			defer z.mu.Unlock()
			return z.best + 1
		}
		goal.Limit = func(bound float64) {
			if bound < optimum {
				t.Errorf("seed %d: bound %v is below the optimum %v", seed, bound, optimum)
			}
		}
		pool := scheduler.NewPool(1 + int(seed%3))
		pool.Go(func(clock *scheduler.Clock) {
			s := NewSearch(&z.Model, clock)
			s.Maximise(goal)
			branched += min(len(s.path.nodes), 1)
			s.Release()
		}, nil)
		if err := pool.Run(t.Context(), func() {}); err != nil || z.best != optimum {
			t.Fatalf("seed %d: found %v, want %v; error %v", seed, z.best, optimum, err)
		}
		helped += min(z.oracles-1, 1)
	}
	if branched < 100 || helped < 20 {
		t.Errorf("only %d puzzles were branched on and %d shared", branched, helped)
	}
}
