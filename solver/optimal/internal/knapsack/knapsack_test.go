package knapsack_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver/optimal/internal/knapsack"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// loads lists every load that begins as given.
func loads(k *knapsack.Knapsack, begun, room []int) [][]int {
	if len(begun) == len(k.Most) {
		return [][]int{slices.Clone(begun)}
	}
	var all [][]int
	room = slices.Clone(room)
	for count := 0; count <= k.Most[len(begun)] && slices.Min(room) >= 0; count++ {
		all = append(all, loads(k, append(begun, count), room)...)
		for resource, size := range k.Sizes[len(begun)] {
			room[resource] -= size
		}
	}
	return all
}

func TestInequalitiesHoldForEveryLoad(t *testing.T) {
	found := 0
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		k, scale := &knapsack.Knapsack{Room: make([]int, 1+r.IntN(4))}, []int{7, 3000}[seed%2]
		for resource := range k.Room {
			k.Room[resource] = scale + r.IntN(2*scale)
		}
		for range 1 + r.IntN(8) {
			sizes := make([]int, len(k.Room))
			for resource := range sizes {
				sizes[resource] = r.IntN(scale)
			}
			k.Sizes, k.Most = append(k.Sizes, sizes), append(k.Most, 1+r.IntN(3))
		}
		all, hull := loads(k, nil, k.Room), knapsack.NewHull(k, scheduler.Unlimited())
		for range 4 {
			point := make([]float64, len(k.Most))
			for item, most := range k.Most {
				point[item] = max(r.Float64()-0.25, 0) * float64(most)
			}
			cut := hull.Separate(point)
			if cut == nil {
				continue
			}
			found++
			over := float64(-cut.Limit)
			for item, value := range cut.Values {
				over += float64(value) * point[item]
			}
			for _, load := range all {
				worth := 0
				for item, value := range cut.Values {
					worth += value * load[item]
				}
				if worth > cut.Limit || over <= 0 {
					t.Fatalf("seed %d: %+v beside the load %v and the point %v", seed, *cut, load, point)
				}
			}
		}
	}
	if found < 500 {
		t.Errorf("only %d inequalities were found", found)
	}
}
