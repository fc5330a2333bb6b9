package solver_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/eualab/eualab/solver"
)

func twoServers() *solver.Problem {
	return &solver.Problem{
		Capacity: [][]float64{{4, 4}, {9, 9}},
		Demand:   [][]float64{{1, 3}, {1, 3}},
		Covering: [][]int{{0}, {0, 1}},
	}
}

func TestValidateNamesTheBrokenRule(t *testing.T) {
	for _, c := range []struct {
		allocation solver.Allocation
		want       solver.Violation
	}{
		{[]int{0, 2}, solver.Violation{Rule: solver.UnknownServer, User: 1, Server: 2}},
		{[]int{-2, 0}, solver.Violation{Rule: solver.UnknownServer, User: 0, Server: -2}},
		{[]int{1, 1}, solver.Violation{Rule: solver.NotCovered, User: 0, Server: 1}},
		{[]int{0, 0}, solver.Violation{Rule: solver.OverCapacity, User: 1, Server: 0, Resource: 1, Short: 2}},
	} {
		got, ok := errors.AsType[*solver.Violation](solver.Validate(twoServers(), c.allocation))
		if !ok || *got != c.want {
			t.Errorf("%v: got %+v, want %+v", c.allocation, got, c.want)
		}
	}
	if solver.Validate(twoServers(), []int{0}) == nil {
		t.Error("an allocation that leaves out a user passed")
	}
	if err := solver.Validate(twoServers(), []int{0, 1}); err != nil {
		t.Error(err)
	}
}

func TestToleranceIsOneBillionth(t *testing.T) {
	for excess, fits := range map[float64]bool{0.5e-9: true, 2e-9: false} {
		p := &solver.Problem{Capacity: [][]float64{{1}}, Demand: [][]float64{{1 + excess}}, Covering: [][]int{{0}}}
		if got := solver.Validate(p, []int{0}) == nil; got != fits {
			t.Errorf("%g over: fits = %v", excess, got)
		}
	}
}

func TestWhatFitsDoesNotDependOnOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	verdicts := map[bool]int{}
	for range 500 {
		// At this size rounding errors are far above the tolerance.
		p := &solver.Problem{Capacity: [][]float64{{0}}}
		for range 6 {
			amount := random.Float64() * 1e10
			p.Demand, p.Covering = append(p.Demand, []float64{amount}), append(p.Covering, []int{0})
			p.Capacity[0][0] += amount
		}
		fits := solver.Validate(p, make([]int, 6)) == nil
		verdicts[fits]++
		random.Shuffle(6, func(i, j int) { p.Demand[i], p.Demand[j] = p.Demand[j], p.Demand[i] })
		if again := solver.Validate(p, make([]int, 6)) == nil; again != fits {
			t.Fatalf("%v fit in one order only", p.Demand)
		}
	}
	if len(verdicts) != 2 {
		t.Errorf("the cases were not on the edge: %v", verdicts)
	}
}

func TestCheckNamesWhatIsMalformed(t *testing.T) {
	for want, spoil := range map[string]func(*solver.Problem){
		"server 1: capacity has 1 amounts": func(p *solver.Problem) { p.Capacity[1] = []float64{1} },
		"user 0: demand holds NaN":         func(p *solver.Problem) { p.Demand[0][1] = math.NaN() },
		"user 1: covering servers":         func(p *solver.Problem) { p.Covering[1] = []int{1, 0} },
		"2 users have a demand but 1":      func(p *solver.Problem) { p.Covering = p.Covering[:1] },
	} {
		p := twoServers()
		spoil(p)
		if err := p.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := twoServers().Check(); err != nil {
		t.Error(err)
	}
}
