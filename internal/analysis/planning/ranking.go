// Package advice ranks changes to a scenario by making each and solving again.
package advice

import (
	"context"
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// shown is the most options in an answer.
const shown = 5

// Answer is a ranking and how it came about.
type Answer struct {
	// Solver is the algorithm whose results these are, and Label its name for people.
	Solver string `json:"solver"`
	Label  string `json:"label"`
	// Before is the result without a change.
	Before  Score    `json:"before"`
	Options []Option `json:"options"`
	// Tried of the Candidates were solved with the algorithm.
	Tried      int `json:"tried"`
	Candidates int `json:"candidates"`
	// Method says what was tried, and Caveats where the ranking falls short of a full one.
	Method  string   `json:"method"`
	Caveats []string `json:"caveats"`
}

// Score is a result's two figures.
type Score struct {
	Allocated   int `json:"allocated"`
	ServersUsed int `json:"serversUsed"`
}

// Option is a change and the result after it.
type Option struct {
	Title string `json:"title"`
	After Score  `json:"after"`
	// Unproven marks an exact algorithm's best so far.
	Unproven bool      `json:"unproven,omitempty"`
	Edit     edit.Edit `json:"edit"`
}

// inquiry is one kind of advice.
type inquiry struct {
	// noun is what one change is called.
	noun string
	// harm ranks the worst result first. Such changes only take away.
	harm bool
	// changes lists the candidates, most promising first, given an allocation without them.
	changes func(state facts.State, yield func()) []change
	// alike, if set, says that two changes are too similar to offer both.
	alike func(a, b change) bool
}

func (q inquiry) ask(ctx context.Context, now question.Snapshot) (Answer, error) {
	choice := now.Choice
	// An allocation by hand, or one that depends on where users were, cannot be made again.
	if choice.Solver == byhand.Name || choice.Keep {
		choice.Solver, choice.Keep = "mcf", false
	}
	b, err := newBench(ctx, now, choice)
	if err != nil {
		return Answer{}, err
	}
	turn := now.Runner.Join(ctx)
	changes := q.changes(facts.Of(now.Instance, b.before.Allocation), turn.Yield)
	turn.Leave()
	answer := Answer{Solver: choice.Solver, Label: facts.Label(now, choice.Solver), Candidates: len(changes), Caveats: []string{}}
	changes = changes[:min(len(changes), limits.AdviceCandidates, max(shown, limits.AdviceWork/size(now.Problem)))]
	order := "those that looked most promising"
	if b.slow() {
		if changes, err = q.shortlist(ctx, now, changes); err != nil {
			return Answer{}, err
		}
		order = "taken in the order of MCF's ranking"
	}
	trials, attempted, failure := b.try(ctx, changes)
	if ctx.Err() != nil {
		return Answer{}, ctx.Err()
	}
	if failure != nil && len(trials) == 0 {
		return Answer{}, failure
	}
	q.report(&answer, b.before, trials)
	if attempted < answer.Candidates {
		answer.Caveats = append(answer.Caveats, fmt.Sprintf("To answer in time, only %d of the %s were tried, %s. Another may rank higher.",
			attempted, facts.Count(answer.Candidates, q.noun), order))
	}
	if failure != nil {
		answer.Caveats = append(answer.Caveats, fmt.Sprintf("Some solves failed and are left out: %v.", failure))
	}
	return answer, nil
}

// shortlist orders changes by MCF's results, so that a slow algorithm spends its time on the likeliest.
func (q inquiry) shortlist(ctx context.Context, now question.Snapshot, changes []change) ([]change, error) {
	choice := now.Choice
	choice.Solver, choice.Keep = "mcf", false
	b, err := newBench(ctx, now, choice)
	if err != nil {
		return nil, err
	}
	trials, _, err := b.try(ctx, changes)
	distinct, rest := q.rank(trials, 4*shown)
	var ordered []change
	for _, t := range append(distinct, rest...) {
		ordered = append(ordered, t.change)
	}
	return ordered, err
}

// ahead reports whether a result ranks before another.
func (q inquiry) ahead(a, b solver.Score) bool {
	if q.harm {
		return b.Better(a)
	}
	return a.Better(b)
}

// rank sorts the trials and picks out the first n that are unlike each other.
func (q inquiry) rank(trials []trial, n int) (distinct, rest []trial) {
	slices.SortStableFunc(trials, func(a, b trial) int {
		switch {
		case q.ahead(a.score, b.score):
			return -1
		case q.ahead(b.score, a.score):
			return 1
		}
		return 0
	})
	for _, t := range trials {
		alike := func(other trial) bool { return q.alike != nil && q.alike(t.change, other.change) }
		if len(distinct) < n && !slices.ContainsFunc(distinct, alike) {
			distinct = append(distinct, t)
		} else {
			rest = append(rest, t)
		}
	}
	return distinct, rest
}

func (q inquiry) report(answer *Answer, before *sim.Result, trials []trial) {
	base, cutShort := before.Allocation.Score(), 0
	for _, t := range trials {
		if t.unproven {
			cutShort++
		}
		// What Optimal found with a server fewer is also an allocation without the outage.
		if q.harm && before.Proof != nil && t.score.Better(base) {
			base = t.score
		}
	}
	answer.Before, answer.Tried, answer.Options = Score(base), len(trials), []Option{}
	answer.Method = fmt.Sprintf("Ranked by solving again with %s for %s.", answer.Label, facts.Count(len(trials), q.noun))
	// Ties go by the file's order, and not by which of several best allocations Optimal happened to find.
	slices.SortStableFunc(trials, func(a, b trial) int { return a.index - b.index })
	best, _ := q.rank(trials, shown)
	for _, t := range best {
		if q.ahead(t.score, base) {
			put := edit.Changes[sim.Server]{Put: []edit.Put[sim.Server]{{Feature: t.server}}}
			answer.Options = append(answer.Options, Option{t.title, Score(t.score), t.unproven, edit.Edit{Servers: put}})
		}
	}
	if unproven(before) {
		cutShort++
	}
	if cutShort > 0 {
		answer.Caveats = append(answer.Caveats, fmt.Sprintf(
			"%s was stopped before a proof in %d of %s. Those figures are its best so far, and small differences may be chance.",
			answer.Label, cutShort, facts.Count(len(trials)+1, "solve")))
	}
}
