package plan

import (
	"math"
	"math/rand/v2"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/plansearch"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// A point's first attempt may take firstAttempt of work, and each later one attemptGrowth times the last.
const (
	firstAttempt  = 10_000_000
	attemptGrowth = 3
	// longAwaited is the budget from which a point no longer waits for its tangent.
	longAwaited = 8 * firstAttempt
)

// attempt is the state of the work on one point.
type attempt struct {
	budget int64
	busy   bool
	// awaited says that a tangent is likely to lower the point's bound.
	awaited bool
}

// work attempts one open point after another.
func (f *Frontier) work(clock *scheduler.Clock, worker uint64) {
	random := rand.New(rand.NewPCG(f.seed, worker))
	search, neighbourhoods := plansearch.New(f.p.Instance, f.Curve, clock, random), NewNeighbourhoods(f.p, clock, random)
	borrowed := map[[2]int]solver.Outcome{}
	for {
		i, turn := f.claim()
		if i < 0 {
			clock.Wait(f.hasWork)
			continue
		}
		// The tangents go first, until it is plain that they will not soon be done.
		if clock.Nice = 1; clock.Spent() < patience {
			clock.Nice = crowded
		}
		search.Question = capped(f.by, f.all()[i].Cap)
		if !f.bare {
			f.borrow(i, search, borrowed)
		}
		if (!turn.awaited || turn.budget > longAwaited) && turn.budget > firstAttempt && !f.all()[i].Proven() {
			f.prove(i, search, clock, turn.budget)
		}
		if !f.bare && turn.budget > firstAttempt {
			f.improve(i, search, neighbourhoods, clock, turn.budget/6)
		}
		f.release(i, turn)
		clock.Spend(5000 + 20*len(f.attempts))
	}
}

// next is the open point whose gap is widest for the work that it would get, or -1. The caller holds the lock.
func (f *Frontier) next() int {
	points, _ := f.Now()
	best, widest := -1, 0.0
	for i, p := range points {
		a := f.attempts[i]
		share := float64(p.MaxUsers-p.Allocated) / float64(p.MaxUsers)
		gap := share * share / float64(a.budget)
		if a.awaited {
			gap /= 8
		}
		if gap > widest && !a.busy {
			best, widest = i, gap
		}
	}
	return best
}

func (f *Frontier) hasWork() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.next() >= 0
}

func (f *Frontier) claim() (int, attempt) {
	f.mu.Lock()
	defer f.mu.Unlock()
	i := f.next()
	if i < 0 {
		return i, attempt{}
	}
	f.attempts[i].busy = true
	return i, f.attempts[i]
}

func (f *Frontier) release(i int, turn attempt) {
	f.mu.Lock()
	defer f.mu.Unlock()
	a := &f.attempts[i]
	if a.busy, a.budget = false, min(a.budget, 1<<56); !turn.awaited || a.budget == firstAttempt || a.budget > longAwaited {
		a.budget *= attemptGrowth
	} else {
		a.budget += a.budget / 8
	}
}

// borrow adapts the plans of a point's neighbours to its cap, and goes on outwards for as long as that gains.
func (f *Frontier) borrow(i int, search *plansearch.Search, borrowed map[[2]int]solver.Outcome) {
	question := search.Question
	for _, way := range []int{-1, 1} {
		for to := i; to >= 0 && to-way >= 0 && max(to, to-way) < len(f.attempts); to += way {
			source, target := f.all()[to-way], f.all()[to]
			if target.Proven() || borrowed[[2]int{to, way}] == source.Outcome {
				break
			}
			borrowed[[2]int{to, way}], search.Question = source.Outcome, capped(f.by, target.Cap)
			search.Step(source.Best)
		}
	}
	search.Question = question
}

// improve searches for a better plan under one cap, with about so much work.
func (f *Frontier) improve(i int, search *plansearch.Search, neighbourhoods *Neighbourhoods, clock *scheduler.Clock, work int64) {
	began := clock.Spent()
	for moves := min(len(f.p.Demand), 2000); clock.Spent() < began+work && !f.all()[i].Proven(); moves *= 2 {
		before := clock.Spent()
		search.Anneal(f.all()[i].Best, moves)
		until := min(clock.Spent()+exactPerAnnealing*(clock.Spent()-before), began+work)
		for clock.Spent() < until && !f.all()[i].Proven() {
			f.Offer(neighbourhoods.Improve(search.Question, f.all()[i].Best))
		}
	}
}

// receiver passes on an allocation, and polishes it for a point that is still open.
func (f *Frontier) receiver(i int, search *plansearch.Search) Receiver {
	return func(a solver.Allocation) {
		if f.Offer(a); !f.bare && !f.all()[i].Proven() {
			search.Polish(a)
		}
	}
}

// prove tries to settle one point by branch and cut, within a budget.
func (f *Frontier) prove(i int, search *plansearch.Search, clock *scheduler.Clock, budget int64) {
	point := f.all()[i]
	p := f.p.Asking(capped(f.by, point.Cap))
	for _, t := range f.tangents {
		if line, begun := t.line(); begun {
			slack := generous(line.bound+t.rate*atMost(point.Cap)) - float64(point.Allocated+1)
			if slack >= 0 && (p.screen == nil || slack < p.screen.slack) {
				p.screen = &screen{t, slack}
			}
		}
	}
	clock.Within(budget, func() {
		if g := NewProgram(p.Reduce(clock), clock); g != nil {
			f.maximise(i, g, search, clock)
		}
	})
}

func (f *Frontier) maximise(i int, g *Program, search *plansearch.Search, clock *scheduler.Clock) {
	limit := f.all()[i].Cap
	model := g.Model(func() float64 { return f.ceiling(limit) }, func(*scheduler.Clock) Receiver { return f.receiver(i, search) })
	tree := mip.NewSearch(model, clock)
	tree.Require(g.CostRow(f.by, atMost(limit)))
	tree.Maximise(mip.Goal{
		Objective: g.Weights(),
		Whole:     true,
		Switches:  g.Switches(),
		Limit:     func(bound float64) { f.limit(i, bound) },
		Wanted: func() float64 {
			if p := f.all()[i]; !p.Proven() {
				return float64(p.Allocated + 1)
			}
			return math.MaxInt32
		},
	})
	f.limit(i, float64(f.all()[i].Allocated))
}

// ceiling is the highest price that a cap allows.
func (f *Frontier) ceiling(limit float64) float64 {
	if f.by == solver.CostPrice {
		return atMost(limit)
	}
	return math.Inf(1)
}
