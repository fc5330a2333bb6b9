package baseline

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
)

const cloud = solver.Cloud

var all = map[string]solver.Solver{
	"greedy": Greedy{}, "random": Random{}, "tpds20": TPDS20{X: 0.95},
	"ff": FirstFit{}, "ffd": FirstFit{Decreasing}, "ffi": FirstFit{Increasing},
	"bf": BestFit{}, "bfd": BestFit{Decreasing}, "bfi": BestFit{Increasing},
}

// line is a problem with one resource, in which every server covers every user.
func line(capacities, demands []float64) *solver.Problem {
	p := &solver.Problem{}
	var everyServer []int
	for server, capacity := range capacities {
		p.Capacity = append(p.Capacity, []float64{capacity})
		everyServer = append(everyServer, server)
	}
	for _, demand := range demands {
		p.Demand = append(p.Demand, []float64{demand})
		p.Covering = append(p.Covering, everyServer)
	}
	return p
}

// randomProblem has fractional and zero amounts, and each user near a few servers or none.
func randomProblem(random *rand.Rand, users, servers int) *solver.Problem {
	resources := 1 + random.IntN(4)
	vector := func(tenths int) []float64 {
		v := make([]float64, resources)
		for k := range v {
			v[k] = float64(random.IntN(tenths)) / 10
		}
		return v
	}
	p := &solver.Problem{Covering: make([][]int, users)}
	for range servers {
		p.Capacity = append(p.Capacity, vector(100))
	}
	for user := range users {
		p.Demand = append(p.Demand, vector(12))
		first := random.IntN(servers + 1)
		for server := max(0, first-3); server < min(servers, first+3); server++ {
			if random.IntN(2) == 0 {
				p.Covering[user] = append(p.Covering[user], server)
			}
		}
	}
	return p
}

func solve(t testing.TB, s solver.Solver, p *solver.Problem, seed uint64) solver.Allocation {
	t.Helper()
	result, err := s.Solve(t.Context(), p, solver.Options{Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	return result.Allocation
}

func TestEachRuleOnAnExampleThatTellsThemApart(t *testing.T) {
	p := line([]float64{7, 10, 4}, []float64{3, 6, 1, 4, 11})
	for name, want := range map[string]solver.Allocation{
		"greedy": {1, 0, 1, 1, cloud},
		"ff":     {0, 1, 0, 1, cloud},
		"ffd":    {1, 0, 0, 1, cloud},
		"ffi":    {0, 1, 0, 1, cloud},
		"bf":     {2, 0, 0, 1, cloud},
		"bfd":    {1, 0, 0, 2, cloud},
		"bfi":    {2, 1, 2, 0, cloud},
	} {
		if got := solve(t, all[name], p, 0); !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", name, got, want)
		}
	}
	p = line([]float64{5}, []float64{3, 5, 1, 1, 2})
	for name, want := range map[string]solver.Allocation{
		"ff":  {0, cloud, 0, 0, cloud},
		"ffd": {cloud, 0, cloud, cloud, cloud},
		"ffi": {cloud, cloud, 0, 0, 0},
	} {
		if got := solve(t, all[name], p, 0); !slices.Equal(got, want) {
			t.Errorf("on one server, %s gives %v, want %v", name, got, want)
		}
	}
}

func TestPackingPrefersServersInUse(t *testing.T) {
	p := line([]float64{2, 10}, []float64{5, 1})
	for _, name := range []string{"ff", "bf"} {
		if got := solve(t, all[name], p, 0); got[1] != 1 {
			t.Errorf("%s opens a second server: %v", name, got)
		}
	}
}

func TestAnswersAreValidRepeatableAndLeaveNobodyOutWhoFits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(500) {
		p := randomProblem(random, random.IntN(60), random.IntN(8))
		for name, s := range all {
			got := solve(t, s, p, seed)
			if err := solver.Validate(p, got); err != nil {
				t.Fatalf("%s, problem %d: %v", name, seed, err)
			}
			if !slices.Equal(got, solve(t, s, p, seed)) {
				t.Fatalf("%s, problem %d: two answers for one seed", name, seed)
			}
			ledger := solver.NewLedger(p)
			ledger.Restore(got)
			for user, covering := range p.Covering {
				if got[user] == cloud && slices.ContainsFunc(covering, func(s int) bool { return ledger.Fits(user, s) }) {
					t.Fatalf("%s, problem %d: user %d fits but is in the cloud", name, seed, user)
				}
			}
		}
	}
}

func TestRandomChoosesEvenlyAmongServersWithRoom(t *testing.T) {
	p := line([]float64{5, 0, 5, 50}, []float64{1})
	var chosen [4]int
	for seed := range uint64(3000) {
		chosen[solve(t, Random{}, p, seed)[0]]++
	}
	if chosen[1] != 0 || min(chosen[0], chosen[2], chosen[3]) < 900 {
		t.Errorf("servers were chosen %v times", chosen)
	}
}

func TestQoE(t *testing.T) {
	q := QoE{L: 5, A: 1.5, B: 2}
	for want, demand := range map[float64][]float64{1.6041: {1, 2, 1, 2}, 2.5: {2}, 4.0879: {2, 3, 3, 4}, 5: {1e308, 1e308}} {
		if got := q.Of(demand); math.Abs(got-want) > 1e-4 {
			t.Errorf("%v has QoE %v, want %v", demand, got, want)
		}
	}
}

func BenchmarkBaselines(b *testing.B) {
	for _, size := range [][2]int{{500, 63}, {130_000, 1500}} {
		p := randomProblem(rand.New(rand.NewPCG(1, 2)), size[0], size[1])
		for name, s := range all {
			b.Run(fmt.Sprintf("%s/%d", name, size[0]), func(b *testing.B) {
				for b.Loop() {
					solve(b, s, p, 1)
				}
			})
		}
	}
}
