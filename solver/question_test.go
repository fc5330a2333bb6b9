package solver_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/eualab/eualab/solver"
)

// rented has a large dear server and two small cheap ones, all covering four users.
func rented(q solver.Question) *solver.Problem {
	return &solver.Problem{
		Capacity: [][]float64{{3}, {1}, {2}}, Price: []float64{0.9, 0.1, 0.2},
		Demand: slices.Repeat([][]float64{{1}}, 4), Covering: slices.Repeat([][]int{{0, 1, 2}}, 4), Question: q,
	}
}

func TestAMalformedQuestionIsNamed(t *testing.T) {
	for want, change := range map[string]func(*solver.Problem){
		`cannot minimise "rent"`:    func(p *solver.Problem) { p.Question.Minimise = []solver.Cost{"rent"} },
		`"price" is listed twice`:   func(p *solver.Problem) { p.Question.Minimise = []solver.Cost{"price", "price"} },
		"server 1: price is -2":     func(p *solver.Problem) { p.Price[1] = -2 },
		"server 2: price is NaN":    func(p *solver.Problem) { p.Price[2] = math.NaN() },
		"but 2 have a price":        func(p *solver.Problem) { p.Price = p.Price[:2] },
		"cap on servers is -1":      func(p *solver.Problem) { p.Question.MaxServers = new(-1) },
		"cap on the price is +Inf":  func(p *solver.Problem) { p.Question.MaxPrice = new(math.Inf(1)) },
		"users to serve is -3":      func(p *solver.Problem) { p.Question.Serve = new(-3) },
		"which has 0 users":         func(p *solver.Problem) { p.Question.Minimise = []solver.Cost{solver.CostMoves} },
		"earlier server 3 does not": func(p *solver.Problem) { p.Question.From = solver.Allocation{0, solver.Gone, solver.Cloud, 3} },
	} {
		p := rented(solver.Question{})
		change(p)
		if err := p.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestBestValueBuysTheMostUsersForTheCapFirst(t *testing.T) {
	for name, c := range map[string]struct {
		q    solver.Question
		want solver.Allocation
	}{
		"one server":        {solver.Question{MaxServers: new(1)}, solver.Allocation{0, 0, 0, -1}},
		"no server":         {solver.Question{MaxServers: new(0)}, solver.Allocation{-1, -1, -1, -1}},
		"0.1 + 0.2 for 0.3": {solver.Question{MaxPrice: new(0.3)}, solver.Allocation{2, 2, 1, -1}},
		"two are enough":    {solver.Question{Serve: new(2)}, solver.Allocation{0, 0, -1, -1}},
	} {
		r, err := solver.BestValue{}.Solve(t.Context(), rented(c.q), solver.Options{})
		if err != nil || r.Allocation.Score() != c.want.Score() || rented(c.q).Outcome(r.Allocation) != rented(c.q).Outcome(c.want) {
			t.Errorf("%s: %v, want %v; error %v", name, r.Allocation, c.want, err)
		}
	}
}

func TestMovesCountUsersWhoHadAServerAndLeftIt(t *testing.T) {
	p := rented(solver.Question{From: solver.Allocation{0, 0, solver.Gone, solver.Cloud}})
	if got := p.Outcome(solver.Allocation{0, solver.Cloud, 0, 1}).Moves; got != 2 {
		t.Errorf("%d moves, want 2", got)
	}
}
