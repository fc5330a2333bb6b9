package prove

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// joiningPerColumn is the work allowed for repairing the seam between two halves, by the size of the model.
const joiningPerColumn = 1500

// dissection proves the fewest servers by nested dissection. Opening a server loses no user, so no more of a
// cluster close together with others than alone: rank(A ∪ B) ≤ rank(A) + rank(B), for any halves A and B.
//
// One tree over the whole would have to close the gaps of distant clusters in every combination.
// Apart, their trees add up instead of multiplying, and where halves hardly interact the sum is exact.
type dissection struct {
	*model
	// clock and random belong to one task, which has a copy of all this to itself.
	clock  *scheduler.Clock
	random *rand.Rand
	// start is the relaxation with the most users required, and nothing that rests on an incumbent's servers.
	start *lp.State
	graph graph
	checking
}

// newDissection takes an allocation of the most users, and the relaxation from before the second stage.
func (m *model) newDissection(start *lp.State, best solver.Allocation, seed uint64) *dissection {
	p, b := lp.From(start, m.clock), m.knownBottlenecks(best)
	defer p.Release()
	m.requireMostUsers(p, b, best)
	deficits := make([]int, len(m.sites))
	for user, server := range best {
		if server == solver.Cloud {
			deficits[m.in.Covering[user][0]]++
		}
	}
	return &dissection{
		model: m, clock: m.clock, random: rand.New(rand.NewPCG(seed, 4)), start: p.Snapshot(), graph: m.newGraph(b),
		checking: checking{b, deficits, checkingPerColumn * int64(len(m.Hi))},
	}
}

// prove returns when the incumbent is proven.
func (d *dissection) prove(incumbent *instance.Incumbent) {
	whole := d.whole(incumbent)
	d.cutWholeLater(whole)
	for server, used := range whole.UsedOrKept(incumbent.Now().Best) {
		if !used {
			d.graph.volume[server] = 1
		}
	}
	d.solve(whole)
}

// cutWholeLater adds a task that cuts the root of the whole. That helps no cluster, but is the best bound while one takes long.
func (d *dissection) cutWholeLater(whole *cluster) {
	const late, nice = 200_000_000, 4
	if !d.clock.MayFork() {
		return
	}
	d.clock.GoAfter(late, func(clock *scheduler.Clock) {
		program := d.Model
		program.NewOracle, clock.Nice = d.oracles(whole, 0), nice
		root := mip.Resume(&program, d.start, clock)
		defer root.Release()
		root.Begin(d.closingGoal(whole.incumbent))
	})
}

// solve proves a cluster, but for what it presumes, and returns the ranks of it and of all its parts.
func (d *dissection) solve(c *cluster) ranks {
	halves := d.graph.bisect(c.servers, d.clock, d.random)
	known, joined := d.solveHalves(c, halves)
	if c.catchUp(); !c.incumbent.Proven() {
		if halves == nil {
			d.splitLater(c)
		}
		goal := d.closingGoal(c.incumbent)
		goal.Direct, goal.Wanted = true, func() float64 {
			if c.reached() >= c.rank() {
				return mip.Unreachable // whatever the relaxation knows
			}
			return float64(c.reached() + 1)
		}
		tree := d.tree(c, joined, known.rows(goal.Wanted()))
		defer tree.Release()
		tree.Maximise(goal)
		c.incumbent.LimitServers(len(d.sites) - c.reached())
	}
	closable := slices.DeleteFunc(d.closings(c.servers), func(column int32) bool { return column == none })
	return known.within(closable, c.rank())
}

// splitLater adds a task that bounds a cluster by halves of little volume. Those seldom pay, but
// an early incumbent closes too few servers to show a half's size, and then the tree can take very long.
func (d *dissection) splitLater(c *cluster) {
	const late = 100_000_000
	if !d.clock.MayFork() {
		return
	}
	other, lenient := *d, d.graph
	other.random, lenient.leastVolume = rand.New(rand.NewPCG(d.random.Uint64(), 4)), 1
	d.clock.GoAfter(late, func(clock *scheduler.Clock) {
		clock.Until(c.incumbent.Proven)
		other.clock = clock
		other.solveHalves(c, lenient.bisect(c.servers, clock, other.random))
	})
}

// solveHalves solves a cluster's halves, if it has any. It returns their ranks,
// and their allocations side by side, which may overload the servers between them. A spare core takes the smaller half.
func (d *dissection) solveHalves(c *cluster, halves [][]int) (known ranks, joined solver.Allocation) {
	if halves == nil {
		return ranks{}, c.incumbent.Now().Best
	}
	small, large := c.half(halves[0]), c.half(halves[1])
	bound := func() { c.incumbent.LimitServers(len(d.sites) - small.rank() - large.rank()) }
	small.incumbent.Changed, large.incumbent.Changed = bound, bound
	other, solved := *d, atomic.Bool{}
	other.random = rand.New(rand.NewPCG(d.random.Uint64(), 4))
	solveSmall := func(clock *scheduler.Clock) {
		other.clock = clock
		known = other.solve(small)
		other.join(c, small)
		solved.Store(true)
	}
	if d.clock.HasSpareCore() {
		d.clock.Go(solveSmall)
	} else {
		solveSmall(d.clock)
	}
	large.catchUp()
	rest := d.solve(large)
	if !solved.Load() {
		d.clock.Wait(solved.Load)
	}
	return known.beside(rest), d.join(c, small, large)
}

// join tries to close in a cluster all that its halves have closed.
func (d *dissection) join(c *cluster, halves ...*cluster) (joined solver.Allocation) {
	joined = slices.Clone(c.incumbent.Now().Best)
	merit := make([]float64, len(d.sites))
	for server, used := range c.UsedOrKept(joined) {
		if used {
			merit[server] = 1
		}
	}
	for _, half := range halves {
		best := half.incumbent.Now().Best
		for user, servers := range c.Covering {
			if !half.Kept[servers[0]] {
				joined[user] = best[user]
			}
		}
		used := half.UsedOrKept(best)
		for _, server := range half.servers {
			if merit[server] = 0; used[server] {
				merit[server] = 1
			}
		}
	}
	if !d.unaided {
		search.NewPacker(c.Instance, c.incumbent, d.clock, d.random).Consolidate(joined, merit, joiningPerColumn*int64(len(d.Hi)))
	}
	return joined
}

// tree prepares branch and cut for a cluster, near an allocation.
func (d *dissection) tree(c *cluster, near solver.Allocation, rows []*lp.Row) *mip.Search {
	program := d.Model
	seed := d.random.Uint64()
	program.NewOracle = func(clock *scheduler.Clock) mip.Oracle {
		return checker{d.oracleOf(c, seed, clock), d.checking, map[string]bool{}}
	}
	tree := mip.Resume(&program, d.start, d.clock)
	for server, kept := range c.Kept {
		if z := d.sites[server].closed; kept && z != none {
			tree.Relaxation().Tighten(int(z), 0, 0)
		}
	}
	tree.Require(rows...)
	tree.Relaxation().Prefer(d.columnsOf(near))
	return tree
}
