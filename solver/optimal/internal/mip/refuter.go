package mip

import (
	"cmp"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Refuter shows that no solution reaches a value while certain 0-1 columns, the assumptions, are all 1.
type Refuter struct {
	relaxed *Search
	value   float64
	// base is restored for each question. Its matrix is never reloaded, so it keeps the assumed columns and their margins.
	base  lp.State
	start *lp.State
}

// NewRefuter starts from a state of the model's relaxation. The objective is whole, and some solution reaches the value.
func NewRefuter(m *Model, start *lp.State, objective []float64, value float64, clock *scheduler.Clock) *Refuter {
	s := &Search{Model: m, clock: clock, lp: lp.From(start, clock)}
	if s.lp.SetObjective(objective); !s.solve(value) {
		panic("a value that has been reached is refuted without assumptions")
	}
	s.fix(value)
	s.lp.Revise(nil)
	r := &Refuter{relaxed: s, value: value, start: s.lp.Snapshot()}
	s.lp.Save(&r.base)
	return r
}

// Relaxed asks the linear relaxation alone. Its core is the assumptions that the certificate
// needs: freeing one raises the bound by minus its margin, so the cheapest are freed while there is room.
func (r *Refuter) Relaxed(assumed []int32) (core []int32, refuted bool) {
	p := r.relaxed.lp
	if p.Restore(&r.base); !assume(p, assumed) {
		return assumed, true
	}
	if r.relaxed.solve(r.value) {
		return nil, false
	}
	core = slices.SortedFunc(slices.Values(assumed), func(a, b int32) int { return cmp.Compare(p.Margin[a], p.Margin[b]) })
	for room := r.relaxed.shortfall * (1 - 1e-9); len(core) > 1; core = core[:len(core)-1] {
		if room += min(p.Margin[core[len(core)-1]], 0); !(room > 0) {
			break
		}
	}
	return core, true
}

// Solution is that of the relaxation which [Refuter.Relaxed] last failed to refute.
func (r *Refuter) Solution() []float64 { return r.relaxed.lp.X[:len(r.relaxed.Hi)] }

// Whole branches and cuts until it has a refutation, or stop says so. The oracle
// hears of solutions, and stop must say so once it has heard of a whole one.
func (r *Refuter) Whole(assumed []int32, focus func(column int32) float64, stop func() bool) (refuted bool) {
	s := Resume(r.relaxed.Model, r.start, r.relaxed.clock)
	defer s.Release()
	if !assume(s.lp, assumed) {
		return true
	}
	// Most refutations take less work than one rounding would.
	const firstOffer = 3_000_000
	stopped := false
	s.goal = Goal{Whole: true, Focus: focus, Limit: func(float64) {}, Wanted: func() float64 {
		if stopped = stopped || stop(); stopped {
			return Unreachable
		}
		return r.value
	}}
	s.aim = r.value
	s.nextOffer = s.clock.Spent() + firstOffer
	s.clock.Alone(func() {
		if s.strengthenRoot(brief) {
			s.exploreTree(forever)
		}
	})
	return !stopped
}

func assume(p *lp.LP, columns []int32) bool {
	return !slices.ContainsFunc(columns, func(j int32) bool { return !p.Tighten(int(j), 1, 1) })
}
