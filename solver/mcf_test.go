package solver_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
)

func solveMCF(t *testing.T, m solver.MCF, p *solver.Problem, start solver.Allocation) solver.Allocation {
	t.Helper()
	result, err := m.Solve(t.Context(), p, solver.Options{Start: start})
	if err != nil {
		t.Fatal(err)
	}
	if err := solver.Validate(p, result.Allocation); err != nil {
		t.Fatal(err)
	}
	return result.Allocation
}

func TestMCFRules(t *testing.T) {
	type vectors = [][]float64
	const cloud = solver.Cloud
	for _, c := range []struct {
		name             string
		capacity, demand vectors
		covering         [][]int
		want             solver.Allocation
	}{
		{"small users go first", vectors{{4}}, vectors{{4}, {2}, {2}}, [][]int{{0}, {0}, {0}}, []int{cloud, 0, 0}},
		{"equal users keep file order", vectors{{2}}, vectors{{2}, {2}}, [][]int{{0}, {0}}, []int{0, cloud}},
		{"a server in use beats a larger one", vectors{{3}, {9}}, vectors{{1}, {2}}, [][]int{{0}, {0, 1}}, []int{0, 0}},
		{"an unused one opens when those in use are full", vectors{{2}, {9}}, vectors{{1}, {2}}, [][]int{{0}, {0, 1}}, []int{0, 1}},
		{"equal servers go to the first", vectors{{5}, {5}}, vectors{{1}}, [][]int{{0, 1}}, []int{0}},
		{"resources are scaled", vectors{{1000, 1}, {900, 10}}, vectors{{1, 1}}, [][]int{{0, 1}}, []int{1}},
		{"0.1 + 0.2 fits in 0.3", vectors{{0.3}}, vectors{{0.1}, {0.2}}, [][]int{{0}, {0}}, []int{0, 0}},
		{"zero fits in zero", vectors{{0}}, vectors{{0}}, [][]int{{0}}, []int{0}},
		{"no servers", nil, vectors{{1}}, [][]int{nil}, []int{cloud}},
		{"no users", vectors{{1}}, nil, nil, []int{}},
	} {
		p := &solver.Problem{Capacity: c.capacity, Demand: c.demand, Covering: c.covering}
		if got := solveMCF(t, solver.MCF{}, p, nil); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestMCFKeepsWhatIsStillLegal(t *testing.T) {
	p := &solver.Problem{
		Capacity: [][]float64{{4}, {9}},
		Demand:   [][]float64{{3}, {1}, {3}, {1}},
		Covering: [][]int{{0, 1}, {1}, {0, 1}, {0}},
	}
	// User 1 left server 0's coverage, user 2 no longer fits there, and user 3 tries again.
	got := solveMCF(t, solver.MCF{Keep: true}, p, solver.Allocation{0, 0, 0, solver.Cloud})
	if want := (solver.Allocation{0, 1, 1, 0}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func randomProblem(random *rand.Rand) *solver.Problem {
	resources, levels := 1+random.IntN(4), 1+random.IntN(7)
	vectors := func(count, most int) [][]float64 {
		all := make([][]float64, count)
		for i := range all {
			for range resources {
				all[i] = append(all[i], float64(random.IntN(most+1))/4)
			}
		}
		return all
	}
	p := &solver.Problem{Capacity: vectors(1+random.IntN(6), 24), Demand: vectors(1+random.IntN(40), levels)}
	p.Covering = make([][]int, len(p.Demand))
	for user := range p.Covering {
		for server := range p.Capacity {
			if random.IntN(2) == 0 {
				p.Covering[user] = append(p.Covering[user], server)
			}
		}
	}
	return p
}

// plainMCF follows the definition word for word.
func plainMCF(p *solver.Problem) solver.Allocation {
	size := func(vector []float64, among [][]float64) (sum float64) {
		for k, amount := range vector {
			largest := slices.MaxFunc(among, func(a, b []float64) int { return cmp.Compare(a[k], b[k]) })[k]
			if largest > 0 {
				sum += float64((amount / largest) * (amount / largest))
			}
		}
		return sum
	}
	a := solver.NewAllocation(len(p.Demand))
	left := func(server int) []float64 {
		room := slices.Clone(p.Capacity[server])
		for user, on := range a {
			for k := range room {
				if on == server {
					room[k] -= p.Demand[user][k]
				}
			}
		}
		return room
	}
	order := make([]int, len(a))
	for user := range order {
		order[user] = user
	}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(size(p.Demand[x], p.Demand), size(p.Demand[y], p.Demand)) })
	for _, user := range order {
		fitting := slices.DeleteFunc(slices.Clone(p.Covering[user]), func(server int) bool {
			return !slices.EqualFunc(p.Demand[user], left(server), func(need, have float64) bool { return need <= have })
		})
		if inUse := slices.DeleteFunc(slices.Clone(fitting), func(server int) bool { return !slices.Contains(a, server) }); len(inUse) > 0 {
			fitting = inUse
		}
		if len(fitting) > 0 {
			a[user] = slices.MaxFunc(fitting, func(x, y int) int { return cmp.Compare(size(left(x), p.Capacity), size(left(y), p.Capacity)) })
		}
	}
	return a
}

func TestMCFMatchesItsDefinitionAndTellsEachStep(t *testing.T) {
	for seed := range uint64(2000) {
		p := randomProblem(rand.New(rand.NewPCG(seed, 0)))
		told, steps := solver.NewAllocation(len(p.Demand)), 0
		got := solveMCF(t, solver.MCF{Observe: func(d solver.Decision) {
			told[d.User] = d.Server
			steps++
			if anyFits := slices.ContainsFunc(d.Candidates, func(c solver.Candidate) bool { return c.Fits }); anyFits != (d.Server != solver.Cloud) {
				t.Fatalf("seed %d: decision %+v contradicts its candidates", seed, d)
			}
		}}, p, nil)
		if want := plainMCF(p); !slices.Equal(got, want) || !slices.Equal(told, want) || steps != len(want) {
			t.Fatalf("seed %d: got %v, told %v in %d steps, want %v", seed, got, told, steps, want)
		}
	}
}
