package steps

import (
	"context"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/solver"
)

// decisionsPerYield is about a millisecond of watching MCF.
const decisionsPerYield = 4096

// watch runs the real MCF and shows each of its decisions to observe.
func watch(ctx context.Context, now question.Snapshot, observe func(solver.Decision)) error {
	turn := now.Runner.Join(ctx)
	defer turn.Leave()
	seen := 0
	_, err := solver.MCF{Observe: func(d solver.Decision) {
		observe(d)
		if seen++; seen%decisionsPerYield == 0 {
			turn.Yield()
		}
	}}.Solve(ctx, now.Problem, solver.Options{})
	if err != nil {
		return err
	}
	return ctx.Err()
}

// moment is a decision of MCF with the state just before it.
type moment struct {
	facts.State
	solver.Decision
	// number counts from 1, and is 0 if the decision that was looked for never came.
	number int
}

// replay finds the first decision that is wanted.
func replay(ctx context.Context, now question.Snapshot, wanted func(number, user int) bool) (moment, error) {
	m := moment{State: facts.Of(now.Instance, nil)}
	number := 0
	err := watch(ctx, now, func(d solver.Decision) {
		if m.number > 0 {
			return
		}
		if number++; wanted(number, d.User) {
			m.Decision, m.number = d, number
		} else {
			m.Place(d.User, d.Server)
		}
	})
	return m, err
}
