package plan

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLeadPutsTheLargestFirstAndLosesNone(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	keys := func(items []item) (all []float64) {
		for _, it := range items {
			all = append(all, -it.key)
		}
		return all
	}
	for range 500 {
		items := make([]item, r.IntN(12))
		for i := range items {
			items[i].key = float64(r.IntN(8))
		}
		n, want := r.IntN(len(items)+1), slices.Sorted(slices.Values(keys(items)))
		lead(items, n)
		if got := keys(items); !slices.Equal(got[:n], want[:n]) || !slices.Equal(slices.Sorted(slices.Values(got)), want) {
			t.Fatalf("the first %d of %v should be those of %v", n, got, want)
		}
	}
}
