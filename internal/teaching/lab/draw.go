package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// Draw is one student's variant of a lab. It is stored whole, and not as a seed, so that
// no later change to the drawing can take it from them. The zero value is the lab as written.
type Draw struct {
	Scenario *sim.Scenario `json:"scenario,omitempty"`
	// Orders has, for each step, the indices of its options in the order shown.
	Orders [][]int `json:"orders,omitempty"`
}

// ErrNoDraw means that a lab's variants are seldom or never solvable.
var ErrNoDraw = fmt.Errorf("none of %d draws of this lab was solvable; vary it less", limits.DrawTries)

// Draw makes a variant whose steps can be passed and are not passed already. With [ErrNoDraw] it
// still gives one: the lab's own scenario with its options shuffled.
func (c *Checker) Draw(ctx context.Context, l *Lab, random *rand.Rand) (Draw, error) {
	shuffled := Draw{Orders: make([][]int, len(l.Steps))}
	for i, step := range l.Steps {
		question, _ := step.Question()
		shuffled.Orders[i] = random.Perm(len(question.Options))
	}
	if l.Variants == nil {
		return shuffled, nil
	}
	ctx, cancel := context.WithTimeout(ctx, limits.LabCheckTime)
	defer cancel()
	original, err := c.Resolve(ctx, l, Draw{})
	if err != nil {
		return Draw{}, err
	}
	shown, err := c.shownSolvable(ctx, original)
	for try := 0; err == nil && try < limits.DrawTries; try++ {
		draw := Draw{Scenario: l.drawScenario(random), Orders: shuffled.Orders}
		if err = c.vet(ctx, l, draw, shown); err == nil {
			return draw, nil
		} else if _, faulty := errors.AsType[Faulty](err); faulty {
			err = nil
		}
	}
	return shuffled, cmp.Or(err, ErrNoDraw)
}

// vet accepts a draw that passes the audit, and whose worked answers pass each step that they pass in the original.
func (c *Checker) vet(ctx context.Context, l *Lab, draw Draw, original []bool) error {
	if err := draw.Scenario.Validate(); err != nil {
		return Faulty{err}
	}
	drawn, err := c.Resolve(ctx, l, draw)
	if err != nil {
		return err
	}
	shown, err := c.shownSolvable(ctx, drawn)
	if err != nil {
		return err
	}
	for i := range shown {
		if original[i] && !shown[i] {
			return Faulty{fmt.Errorf("step %d: its worked answer fails", i+1)}
		}
	}
	return c.audit(ctx, drawn, shown)
}

// Resolve returns the lab as a student with this draw has it: with its formulas worked out, its options
// in order, and worked answers to match. Only a resolved lab may be checked or shown.
func (c *Checker) Resolve(ctx context.Context, l *Lab, draw Draw) (*Lab, error) {
	ctx, cancel := context.WithTimeout(ctx, limits.LabCheckTime)
	defer cancel()
	drawn := l.clone()
	drawn.Scenario, drawn.openings = cmp.Or(draw.Scenario, l.Scenario), new(sync.Map)
	a := c.attempt(ctx, drawn, drawn.Start())
	err := drawn.fillIn(func(algorithm string) (Score, error) { return scoreOf(a.solve(drawn.Scenario, algorithm)), a.failure() })
	if err != nil {
		return nil, cmp.Or(a.failure(), error(Faulty{err}))
	}
	if l.Variants != nil {
		for _, extra := range l.Variants.Extras {
			if userIndex(drawn.Scenario, extra.ID) >= 0 {
				drawn.adopt(extra)
			}
		}
	}
	for i := range drawn.Steps {
		step := &drawn.Steps[i]
		for g, goal := range step.Goals {
			if right := kindOf(goal).right; right != nil && draw.Scenario != nil && !kindOf(goal).walks {
				step.Worked.Answer = plainNumber(right(a, goal))
			} else if i < len(draw.Orders) && kindOf(goal).Input == choiceInput {
				step.Goals[g].Options = reordered(goal.Options, draw.Orders[i])
				step.Worked.Answer = strconv.Itoa(1 + slices.IndexFunc(step.Goals[g].Options, func(o Option) bool { return o.Right }))
			}
		}
	}
	return drawn, a.failure()
}

func reordered(options []Option, order []int) []Option {
	shown := make([]Option, len(order))
	for place, i := range order {
		shown[place] = options[i]
	}
	return shown
}

var placeholder = regexp.MustCompile(`\{\{=(.*?)\}\}`)

// fillIn works out the formulas of a cloned lab: those of its goals, and each {{= formula}} in its wording.
func (l *Lab) fillIn(solve func(algorithm string) (Score, error)) error {
	f := &figures{scenario: l.Scenario, solve: solve}
	for _, text := range l.texts() {
		if strings.Contains(*text, "{{=") {
			*text = placeholder.ReplaceAllStringFunc(*text, func(found string) string {
				value := f.evaluate(found[3 : len(found)-2])
				// Without variants, what is no formula is text, as it always was.
				if f.err != nil && l.Variants == nil {
					f.err = nil
					return found
				}
				return plainNumber(value)
			})
		}
	}
	for _, step := range l.Steps {
		for g, goal := range step.Goals {
			if goal.Formula != "" {
				step.Goals[g].Value = f.evaluate(goal.Formula)
			}
		}
	}
	if l.Variants != nil {
		for _, condition := range l.Variants.Require {
			if f.evaluate(condition) == 0 && f.err == nil {
				return unmet{fmt.Errorf("variants require %q, which does not hold", condition)}
			}
		}
	}
	return f.err
}

type unmet struct{ error }

// validateFormulas tries the formulas without solving anything.
func (l *Lab) validateFormulas(known algorithms.List) error {
	err := l.clone().fillIn(func(algorithm string) (Score, error) {
		_, err := known.Find(algorithm)
		return Score{Served: 2, Servers: 1}, err
	})
	if errors.As(err, new(unmet)) {
		return nil
	}
	return err
}
