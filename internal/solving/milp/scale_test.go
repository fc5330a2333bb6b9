package milp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
)

func TestRowsAreScaledToWholeNumbersWherePossible(t *testing.T) {
	for name, c := range map[string]struct{ row, want []float64 }{
		"ordinary":       {[]float64{2, 4, 0.5, 35}, []float64{2, 4, 0.5, 35}},
		"bytes":          {[]float64{2 << 30, 3 << 30, 7 << 30, 10.5 * (1 << 30)}, []float64{2, 3, 7, 10}},
		"huge":           {[]float64{2e15, 3e15, 5e15, 9e15}, []float64{2, 3, 5, 9}},
		"tiny":           {[]float64{2 * 4e-9, 3 * 4e-9, 7 * 4e-9, 11 * 4e-9}, []float64{2, 3, 7, 11}},
		"without limit":  {[]float64{1, 2, 5, 1e300}, []float64{1, 2, 5, 8}},
		"far too large":  {[]float64{1, 2, 1e300, 2}, []float64{1, 2, 5, 2}},
		"nothing fits":   {[]float64{1e20, 0}, []float64{1, 0}},
		"no common unit": {[]float64{math.Pi * (1 << 40), 1 << 40, 1 << 42}, []float64{math.Pi * 128, 128, 512}},
	} {
		last := len(c.row) - 1
		if amounts, room := scaled(c.row[:last], c.row[last], solver.Tolerance); !slices.Equal(append(slices.Clone(amounts), room), c.want) {
			t.Errorf("%s: %v within %v, want %v", name, amounts, room, c.want)
		}
	}
}

func TestAScaledRowAllowsWhatTheValidatorAllows(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		unit := []float64{0.37e-9, 4e-9, 1e-4, 1e6, 1 << 30, 1e15, 0x1p900}[seed%7]
		draw := func(most int) float64 { return unit * (float64(r.IntN(most)) + float64(seed%2)*r.Float64()) }
		p := &solver.Problem{Capacity: [][]float64{{draw(25)}}}
		amounts := make([]float64, 7)
		for user := range amounts {
			amounts[user] = draw(8)
			p.Demand, p.Covering = append(p.Demand, amounts[user:user+1]), append(p.Covering, []int{0})
		}
		restated, room := scaled(amounts, p.Capacity[0][0], solver.Tolerance)
		if slices.Max(restated) > 3*maxUnits || room > maxUnits {
			t.Fatalf("seed %d: %v within %v", seed, restated, room)
		}
		for set := range 1 << len(amounts) {
			a, load := solver.NewAllocation(len(amounts)), 0.0
			for user := range a {
				if set>>user&1 == 1 {
					a[user], load = 0, load+restated[user]
				}
			}
			if fits := solver.Validate(p, a) == nil; fits != (load <= room) {
				t.Fatalf("seed %d: %v within %v became %v within %v, and %v fits: %v", seed, amounts, p.Capacity, restated, room, a, fits)
			}
		}
	}
}
