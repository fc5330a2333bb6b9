package planning

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/internal/solving/inpage"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// shown is the most options in a ranking.
const shown = 5

// Ranking lists single changes by their effect, each found by making it and solving again.
type Ranking struct {
	// Solver is the algorithm whose results these are, and Label its name for people.
	Solver string `json:"solver"`
	Label  string `json:"label"`
	// Before is the result without a change: the one on the map, if it is this algorithm's.
	Before  Score    `json:"before"`
	Options []Option `json:"options"`
	// Tried of the Candidates were solved with the algorithm.
	Tried      int `json:"tried"`
	Candidates int `json:"candidates"`
	// Method says what was tried, and Caveats where the ranking falls short of a full one.
	Method  string   `json:"method"`
	Caveats []string `json:"caveats"`
}

// Option is a change and the result after it.
type Option struct {
	Title string `json:"title"`
	After Score  `json:"after"`
	// Unproven marks an exact algorithm's best so far.
	Unproven bool `json:"unproven,omitempty"`
	// Change is the certain part of the difference from before. With AtLeast, more may hide between the bounds.
	Change  Score     `json:"change"`
	AtLeast bool      `json:"atLeast,omitempty"`
	Edit    edit.Edit `json:"edit"`
}

// ranker is one kind of ranking.
type ranker struct {
	// noun is what one change is called.
	noun string
	// harm ranks the worst result first.
	harm bool
	// changes lists the candidates, most promising first, given an allocation without them.
	changes func(state facts.State, yield func()) []change
	// alike, if set, says that two changes are too similar to offer both.
	alike func(a, b change) bool
}

func (q ranker) ask(ctx context.Context, now question.Snapshot) (Ranking, error) {
	choice := now.Choice
	answer := Ranking{Caveats: []string{}}
	if !repeatable(choice) {
		choice = quick(choice)
		answer.Caveats = append(answer.Caveats, fmt.Sprintf(
			"The allocation on the map cannot be made again for each %s, so these figures are %s's.", q.noun, facts.Label(now, choice.Solver)))
	}
	t, err := newTrials(ctx, now, choice)
	if err != nil {
		return Ranking{}, err
	}
	turn := now.Runner.Join(ctx)
	changes := q.changes(facts.Of(now.Instance, t.before.Allocation), turn.Yield)
	turn.Leave()
	answer.Solver, answer.Label, answer.Candidates = choice.Solver, facts.Label(now, choice.Solver), len(changes)
	changes = changes[:min(len(changes), limits.RankingCandidates, max(shown, limits.RankingWork/size(now.Problem)))]
	order := "those that looked most promising"
	if t.slow() {
		if changes, err = q.shortlist(ctx, now, changes); err != nil {
			return Ranking{}, err
		}
		order = fmt.Sprintf("taken in the order of %s's ranking", facts.Label(now, quick(choice).Solver))
	}
	tried, attempted, failure := t.try(ctx, changes)
	if ctx.Err() != nil {
		return Ranking{}, ctx.Err()
	}
	if failure != nil && len(tried) == 0 {
		return Ranking{}, failure
	}
	rememberPlans(now.Memory, q.report(&answer, t.before, tried)...)
	if attempted < answer.Candidates {
		answer.Caveats = append(answer.Caveats, fmt.Sprintf("To answer in time, only %d of the %s were tried, %s. Another may rank higher.",
			attempted, facts.Count(answer.Candidates, q.noun), order))
	}
	if failure != nil {
		answer.Caveats = append(answer.Caveats, fmt.Sprintf("Some solves failed and are left out: %v.", failure))
	}
	return answer, nil
}

// repeatable reports whether the server can make the choice's allocation from a scenario alone.
func repeatable(c runner.Choice) bool {
	return c.Solver != byhand.Name && c.Solver != inpage.Name && !c.Keep && !c.FewestMoves
}

// quick is the heuristic that answers the choice's question.
func quick(c runner.Choice) runner.Choice {
	if c.Bare().Plain() {
		return runner.Choice{Solver: "mcf"}
	}
	return runner.Choice{Solver: "bvf", Question: c.Question}
}

// shortlist orders changes by a heuristic's results, so that a slow algorithm spends its time on the likeliest.
func (q ranker) shortlist(ctx context.Context, now question.Snapshot, changes []change) ([]change, error) {
	t, err := newTrials(ctx, now, quick(now.Choice))
	if err != nil {
		return nil, err
	}
	tried, _, err := t.try(ctx, changes)
	distinct, rest := q.rank(tried, 4*shown)
	var ordered []change
	for _, t := range append(distinct, rest...) {
		ordered = append(ordered, t.change)
	}
	return ordered, err
}

// compare is negative if one effect ranks before another.
func (q ranker) compare(a, b Score) int {
	better := cmp.Or(b.Allocated-a.Allocated, a.ServersUsed-b.ServersUsed)
	if q.harm {
		return -better
	}
	return better
}

// rank sorts the trials and picks out the first n that are unlike each other.
func (q ranker) rank(tried []trial, n int) (distinct, rest []trial) {
	slices.SortStableFunc(tried, func(a, b trial) int { return q.compare(a.effect, b.effect) })
	for _, t := range tried {
		alike := func(other trial) bool { return q.alike != nil && q.alike(t.change, other.change) }
		if len(distinct) < n && !slices.ContainsFunc(distinct, alike) {
			distinct = append(distinct, t)
		} else {
			rest = append(rest, t)
		}
	}
	return distinct, rest
}

// report fills in the options, and returns the allocations that a search found for them.
func (q ranker) report(answer *Ranking, before *sim.Result, tried []trial) (plans []solver.Allocation) {
	answer.Before, answer.Tried, answer.Options = scoreOf(before), len(tried), []Option{}
	answer.Method = fmt.Sprintf("Ranked by solving again with %s for %s.", answer.Label, facts.Count(len(tried), q.noun))
	// Ties go by the file's order, and not by which of several best allocations Optimal happened to find.
	slices.SortStableFunc(tried, func(a, b trial) int { return a.index - b.index })
	best, _ := q.rank(tried, shown)
	for _, t := range best {
		if q.compare(t.effect, Score{}) < 0 {
			answer.Options = append(answer.Options, Option{t.title, t.after, t.unproven, t.effect, t.atLeast, putting(t.server)})
			plans = append(plans, t.plan)
		}
	}
	cutShort := 0
	if unproven(before) {
		cutShort++
	}
	for _, t := range tried {
		if t.unproven {
			cutShort++
		}
	}
	if cutShort > 0 {
		answer.Caveats = append(answer.Caveats, fmt.Sprintf(
			"%s was stopped before a proof in %d of %s. Only differences that its bounds make certain are listed.",
			answer.Label, cutShort, facts.Count(len(tried)+1, "solve")))
	}
	return plans
}

// putting is the edit that adds these servers, or replaces those with their ids.
func putting(servers ...sim.Server) (e edit.Edit) {
	for _, server := range servers {
		e.Servers.Put = append(e.Servers.Put, edit.Put[sim.Server]{Feature: server})
	}
	return e
}
