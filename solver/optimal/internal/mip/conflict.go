package mip

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// conflicts finds sets of switches that cannot all be off, by asking a second
// relaxation that has no objective. The relaxation being searched escapes such a
// set by leaving each switch on a little, and the cut "not all off" ends that.
// A conflict is a local fact that holds in every node, so all are kept.
type conflicts struct {
	*shared
	checker *lp.LP
	base    lp.State
	random  *rand.Rand
	// on is how far each switch is on in the solution being cut off.
	on []float64
}

// shared is what the workers of one tree have in common.
type shared struct {
	switches []Switch
	// start is the relaxation before the objective had any say.
	start *lp.State
	mu    sync.Mutex
	known []*lp.Row
}

const (
	// maxOn is how far a set's switches may be on in all, for its cut to be clearly broken.
	maxOn = 0.9
	// setsPerSeed are grown around each switch that is partly on: one greedily, the rest at random.
	setsPerSeed = 2
	// checkPivots is where the check of one set gives up.
	checkPivots = 200
)

// recall returns the known conflicts that x breaks.
func (c *conflicts) recall(x []float64, clock *scheduler.Clock) []*lp.Row {
	c.mu.Lock()
	known := c.known
	c.mu.Unlock()
	clock.Spend(10 * len(known))
	var rows []*lp.Row
	for _, row := range known {
		if activity(row.Terms, x) > row.Hi+0.02 {
			rows = append(rows, row)
		}
	}
	return rows
}

func activity(terms []lp.Term, x []float64) float64 {
	sum := 0.0
	for _, t := range terms {
		sum += float64(t.Coefficient) * x[t.Column]
	}
	return sum
}

// find looks for new conflicts that x breaks.
func (c *conflicts) find(x []float64, clock *scheduler.Clock) []*lp.Row {
	if c.checker == nil {
		c.checker, c.random = lp.From(c.start, clock), rand.New(rand.NewPCG(1, 1))
	}
	var off, partly []int
	c.on = c.on[:0]
	for i, s := range c.switches {
		c.on = append(c.on, 1-x[s.Off])
		if c.on[i] < 1e-6 {
			off = append(off, i)
		} else if c.on[i] < maxOn {
			partly = append(partly, i)
		}
	}
	if len(partly) == 0 {
		return nil
	}
	var found []*lp.Row
	c.refute(off)
	c.checker.Tidy()
	c.checker.Save(&c.base)
	tried := map[uint64]bool{}
	for try := range setsPerSeed {
		for _, seed := range partly {
			group, key := c.around(seed, try > 0)
			set := slices.Concat(group, off)
			if tried[key] || c.covers(found, set) {
				continue
			}
			tried[key] = true
			c.checker.Restore(&c.base)
			if set = c.refute(set); len(set) > 0 {
				found = append(found, c.notAllOff(c.shrink(set)))
			}
		}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.known = append(c.known, found...)
	return found
}

// around gathers switches near the seed that together are on by less than 1, and a key for that set.
func (c *conflicts) around(seed int, shuffle bool) (group []int, key uint64) {
	group = []int{seed}
	total := c.on[seed]
	for {
		next, least := -1, math.Inf(1)
		for _, member := range group {
			for _, i := range c.switches[member].Near {
				if on := c.on[i]; on >= 1e-6 && total+on < maxOn && !slices.Contains(group, i) {
					if shuffle {
						on = c.random.Float64()
					}
					if on < least {
						next, least = i, on
					}
				}
			}
		}
		if next < 0 {
			break
		}
		group, total = append(group, next), total+c.on[next]
	}
	for _, i := range group {
		key += uint64(i+1) * uint64(i+1) * uint64(i+7) * 0x9e3779b97f4a7c15
	}
	slices.SortFunc(group, func(a, b int) int { return cmp.Or(cmp.Compare(c.on[b], c.on[a]), a-b) })
	return group, key
}

// covers reports whether one of the conflicts lies within the set.
func (c *conflicts) covers(rows []*lp.Row, set []int) bool {
	return slices.ContainsFunc(rows, func(row *lp.Row) bool {
		return !slices.ContainsFunc(row.Terms, func(t lp.Term) bool {
			return !slices.ContainsFunc(set, func(i int) bool { return c.switches[i].Off == t.Column })
		})
	})
}

// refute turns off just this set. If that is certainly infeasible, it returns the members that the proof needs.
func (c *conflicts) refute(set []int) []int {
	p := c.checker
	wanted := make([]float64, len(c.switches))
	for _, i := range set {
		wanted[i] = 1
	}
	for i, s := range c.switches {
		if wanted[i] > p.Hi[s.Off] {
			return nil
		}
		p.SetLo(int(s.Off), max(wanted[i], c.start.Lo[s.Off]))
	}
	if p.Feasible(checkPivots) != lp.Infeasible || !p.Refuted() {
		return nil
	}
	// The certificate took the other members at their upper bound, so it holds whatever they are.
	return slices.DeleteFunc(slices.Clone(set), func(i int) bool { return p.Margin[c.switches[i].Off] >= 0 })
}

// shrink drops members for as long as the rest still conflict.
func (c *conflicts) shrink(set []int) []int {
	for _, i := range slices.Clone(set) {
		if at := slices.Index(set, i); at >= 0 {
			if smaller := c.refute(slices.Concat(set[:at], set[at+1:])); len(smaller) > 0 {
				set = smaller
			}
		}
	}
	return set
}

func (c *conflicts) notAllOff(set []int) *lp.Row {
	row := &lp.Row{Lo: math.Inf(-1), Hi: float64(len(set) - 1), Cut: true}
	for _, i := range set {
		row.Terms = append(row.Terms, lp.Term{Column: c.switches[i].Off, Coefficient: 1})
	}
	return row
}
