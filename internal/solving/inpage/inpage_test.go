package inpage

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// solve has a page allocate two users, of whom the one server has room for either.
func solve(ctx context.Context, t *testing.T, respond func(*Page, Call)) (*sim.Result, error) {
	here := orb.Point{144.96, -37.81}
	in, err := sim.NewInstance(&sim.Scenario{
		Resources: []string{"cpu"},
		Servers:   []sim.Server{{ID: "s1", Position: here, Radius: 100, Capacity: []float64{3}}},
		Users:     []sim.User{{ID: "a", Position: here, Demand: []float64{3}}, {ID: "b", Position: here, Demand: []float64{2}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	if respond != nil {
		var page *Page
		page = NewPage(func(call Call) error { respond(page, call); return nil })
		ctx = page.Attach(ctx)
	}
	return in.Solve(ctx, Name, Solver{}, solver.Options{})
}

func answering(answer exchange.Answer) func(*Page, Call) {
	return func(page *Page, call Call) {
		page.Deliver(Reply{Call: call.Call + 1})
		page.Deliver(Reply{call.Call, answer})
		page.Deliver(Reply{Call: call.Call})
	}
}

func TestThePagesAnswerIsCountedWithItsOwnTimeEvenWhenSuperseded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := solve(ctx, t, answering(exchange.Answer{Allocation: []*int{nil, new(0)}, SolveMs: 7}))
	if err != nil || result.Stats.Allocated != 1 || result.Stats.SolveMs != 7 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for want, respond := range map[string]func(*Page, Call){
		`user "b" does not fit on server "s1"`: answering(exchange.Answer{Allocation: []*int{new(0), new(0)}}),
		"1 entries for 2 users":                answering(exchange.Answer{Allocation: []*int{nil}}),
		"line 3: NameError":                    answering(exchange.Answer{Error: "line 3: NameError"}),
		"neither":                              answering(exchange.Answer{}),
		"in the page alone":                    nil,
	} {
		if _, err := solve(t.Context(), t, respond); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestASilentPageIsToldToWithdrawAtTheTimeLimit(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	var last Call
	_, err := solve(ctx, t, func(_ *Page, call Call) { last = call })
	if err == nil || errors.Is(err, context.DeadlineExceeded) || !strings.Contains(err.Error(), "time limit") || last.Type != "withdraw" {
		t.Errorf("got %v after %+v", err, last)
	}
}
