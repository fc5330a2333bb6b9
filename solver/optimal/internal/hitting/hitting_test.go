package hitting_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver/optimal/internal/hitting"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

func TestBothWaysFindTheLargestSetAndNoLarger(t *testing.T) {
	const elements = 12
	for seed := range uint64(200) {
		r, clock := rand.New(rand.NewPCG(seed, 1)), scheduler.Unlimited()
		search := hitting.NewSearch(slices.Repeat([]bool{true}, elements), clock, r)
		conflicts := make([][]int, r.IntN(40))
		for i := range conflicts {
			conflicts[i] = r.Perm(elements)[:min(1+r.IntN(20), 2+r.IntN(3))]
			search.Add(conflicts[i])
		}
		allowed := func(in func(int) bool) bool {
			return !slices.ContainsFunc(conflicts, func(members []int) bool {
				return !slices.ContainsFunc(members, func(element int) bool { return !in(element) })
			})
		}
		largest := 0
		for set := range uint(1) << elements {
			if size := bits.OnesCount(set); size > largest && allowed(func(element int) bool { return set>>element&1 == 1 }) {
				largest = size
			}
		}
		if !search.Find(largest, 1000) {
			t.Fatalf("seed %d: local search missed a set of %d", seed, largest)
		}
		for _, in := range [][]bool{search.In, hitting.Exact(elements, conflicts, largest, clock)} {
			if in == nil || !allowed(func(element int) bool { return in[element] }) || len(slices.DeleteFunc(slices.Clone(in), func(b bool) bool { return !b })) != largest {
				t.Fatalf("seed %d: %v is no set of %d", seed, in, largest)
			}
		}
		if search.Find(largest+1, 50) || hitting.Exact(elements, conflicts, largest+1, clock) != nil {
			t.Fatalf("seed %d: found more than the %d there are", seed, largest)
		}
	}
}
