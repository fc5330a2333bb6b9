package lab

import (
	"context"
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/byhand"
)

// Faulty is the error for a lab that is well formed, but would waste a class's time.
type Faulty struct{ error }

// Audit refuses a resolved lab with a step that is passed on arrival, or that provably cannot be passed.
func (c *Checker) Audit(ctx context.Context, l *Lab) error {
	if l.Codes() {
		return nil // only a browser can run its worked answers
	}
	ctx, cancel := context.WithTimeout(ctx, limits.LabCheckTime)
	defer cancel()
	shown, err := c.shownSolvable(ctx, l)
	if err != nil {
		return err
	}
	return c.audit(ctx, l, shown)
}

// shownSolvable reports for each step whether its worked answer meets its tasks on the map.
func (c *Checker) shownSolvable(ctx context.Context, l *Lab) ([]bool, error) {
	shown, work := make([]bool, len(l.Steps)), l.Start()
	for i, step := range l.Steps {
		var err error
		if work, err = step.Worked.Apply(work, i); err != nil {
			return nil, Faulty{fmt.Errorf("step %d: its worked answer: %w", i+1, err)}
		}
		a := c.attempt(ctx, l, work)
		shown[i] = l.Allows(work) == nil && a.meetsTasks(i)
		if err := a.failure(); err != nil {
			return nil, err
		}
	}
	return shown, nil
}

// meetsTasks judges a step without its question.
func (a *attempt) meetsTasks(step int) bool {
	a.step = step
	return !slices.ContainsFunc(a.lab.Steps[step].Goals, func(g Goal) bool { return kindOf(g).Input == "" && !a.meets(g).Met })
}

func (c *Checker) audit(ctx context.Context, l *Lab, shown []bool) error {
	start, untouched := c.attempt(ctx, l, l.Start()), true
	for i, step := range l.Steps {
		_, asks := step.Question()
		// After a task the map is the student's own, and to restore it may be the next task.
		met := untouched && start.meetsTasks(i)
		untouched = met
		reason := ""
		if met && !asks {
			reason = "it is passed as soon as a student reaches it, since the map meets its goals as the lab opens; ask for more"
		} else if !met && !shown[i] {
			reason = start.impossibility(i)
		}
		if err := start.failure(); err != nil {
			return err
		}
		if reason != "" {
			return Faulty{fmt.Errorf("step %d: %s", i+1, reason)}
		}
	}
	return nil
}

// impossibility says why nobody can pass a step, or is empty if that is not proven.
func (a *attempt) impossibility(index int) string {
	l, step := a.lab, a.lab.Steps[index]
	frozen := !l.Rules.changesMap()
	for _, goal := range step.Goals {
		switch goal.Kind {
		case "server-off":
			if !a.meets(goal).Met && (!l.Rules.SwitchServers && !l.Rules.AddServers || slices.Contains(l.Rules.Fixed, goal.Target)) {
				return fmt.Sprintf("%s must be switched off, but the lab does not let students do that", goal.Target)
			}
		case "beat":
			if slices.Equal(l.Rules.Algorithms, []string{goal.Target}) && !goal.Question.Bare().Capped() && !a.tunable(goal.Target) {
				return fmt.Sprintf("%s must be beaten, but it is the only algorithm allowed", a.label(goal.Target))
			}
			if best := benchmarkOf(a.solve(l.Scenario, optimalName)); best.Proven && !best.Better(scoreOf(a.opening(goal))) && (frozen || goal.Target == optimalName) {
				return fmt.Sprintf("%s must be beaten, but its %s are optimal", a.label(goal.Target), best.Score)
			}
		}
	}
	if reason := a.beyondReach(step); reason != "" || !frozen {
		return reason
	}
	// With a fixed map, all that a student can do is to choose an algorithm.
	for _, algorithm := range l.Rules.Algorithms {
		work := l.Start()
		work.Choice.Solver = algorithm
		trial := a.checker.attempt(a.ctx, l, work)
		if a.tunable(algorithm) || trial.meetsTasks(index) || trial.err != nil {
			return ""
		}
	}
	return "no algorithm that the lab allows meets its goals, and students may not change the map"
}

// tunable reports whether a student can get different results from an algorithm on one map.
func (a *attempt) tunable(name string) bool {
	algorithm, err := a.checker.runner.Algorithms.Find(name)
	return name == byhand.Name || err != nil || algorithm.Seeded || len(algorithm.Params) > 0 || slices.Contains(a.lab.Rules.Tools, "advice")
}

func (r Rules) changesMap() bool {
	return r.MoveUsers || r.Demand || r.AddUsers || r.MoveServers || r.Capacity || r.Radius || r.SwitchServers || r.AddServers || r.Price
}
