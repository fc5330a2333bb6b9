package selection

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lagrangian"
	"github.com/eualab/eualab/solver/optimal/internal/problemtest"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

const ampleWork = 1e9

// marginOf is the least share by which the servers in a mask exceed a need, or -1 if they miss a cover.
func marginOf(mask uint, supplies [][]int, needs []int, covers [][]int) float64 {
	for _, cover := range covers {
		if !slices.ContainsFunc(cover, func(server int) bool { return mask>>server&1 == 1 }) {
			return -1
		}
	}
	margin := 1.0
	for k, need := range needs {
		sum := 0
		for server, supply := range supplies[k] {
			sum += supply * int(mask>>server&1)
		}
		margin = min(margin, float64(sum-need)/float64(need))
	}
	return margin
}

func TestWidestAgreesWithEnumeration(t *testing.T) {
	const servers = 11
	refuted, exact := 0, 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 1))
		most, unit := 2+r.IntN(6), []float64{1, 0.1, 1 << 30, 1e-100, 1e100}[seed%5]
		var supplies, covers [][]int
		var needs []int
		var resources []Resource
		for range 1 + r.IntN(5) {
			whole, amounts, need := make([]int, servers), make([]float64, servers), most*(6+r.IntN(2))
			for server := range whole {
				whole[server] = r.IntN(12)
				amounts[server] = float64(whole[server]) * unit
			}
			// Only the smallest users count.
			sizes := append([]float64{9 * unit}, slices.Repeat([]float64{unit}, need)...)
			supplies, needs, resources = append(supplies, whole), append(needs, need), append(resources, NewResource(sizes, amounts, need))
		}
		for range r.IntN(3) {
			covers = append(covers, r.Perm(servers)[:1+r.IntN(3)])
		}
		want := -1.0
		for mask := range uint(1 << servers) {
			if bits.OnesCount(mask) <= most {
				want = max(want, marginOf(mask, supplies, needs, covers))
			}
		}
		selected, none := Widest(resources, covers, most, ampleWork, scheduler.Unlimited())
		if none != (want < 0) {
			t.Fatalf("seed %d: none is %v, and the widest margin %v", seed, none, want)
		}
		if none {
			refuted++
			continue
		}
		mask := uint(0)
		for server, isSelected := range selected {
			if isSelected {
				mask |= 1 << server
			}
		}
		if got := marginOf(mask, supplies, needs, covers); bits.OnesCount(mask) > most || math.Abs(got-want) > 2.0*step/units {
			t.Fatalf("seed %d: %b has a margin of %v, and %d servers can have %v", seed, mask, got, most, want)
		}
		if want == 0 {
			exact++
		}
	}
	if refuted < 50 || exact < 15 {
		t.Errorf("only %d problems have no selection, and %d one with nothing to spare", refuted, exact)
	}
}

func TestWidestAdmitsAPlantedOptimumAndNoFewer(t *testing.T) {
	for seed := range uint64(36) {
		p, servers := problemtest.Planted(seed)
		in, clock, users := instance.New(p, nil), scheduler.Unlimited(), len(p.Demand)
		resources := Resources(in, users)
		lagrangian.Surrogates(in, instance.Score{Value: float64(users), Servers: servers}, clock, func(s lagrangian.Surrogate) {
			resources = append(resources, NewResource(s.Size, s.Supply, users))
		})
		if selected, none := Widest(resources, in.Covers(clock), servers, ampleWork, clock); none || selected == nil {
			t.Errorf("seed %d: no selection of %d servers, but all fit on so many", seed, servers)
		}
		if _, none := Widest(Resources(in, users), nil, servers-1, ampleWork, clock); !none {
			t.Errorf("seed %d: a selection of fewer than %d servers", seed, servers)
		}
	}
}

func TestWidestProvesNothingOnceItsWorkRunsOut(t *testing.T) {
	resources := []Resource{NewResource([]float64{5, 5}, []float64{4, 4, 4}, 2)}
	if _, none := Widest(resources, nil, 2, 1, scheduler.Unlimited()); none {
		t.Error("a search that was stopped counts as a proof")
	}
	if _, none := Widest(resources, nil, 2, ampleWork, scheduler.Unlimited()); !none {
		t.Error("two servers of 4 are said to hold 10")
	}
}
