package prove

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/eualab/eualab/solver/optimal/internal/hitting"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// conflicts are sets of servers that no allocation of the most users leaves unused together.
// They are the covering lists at first, and then only what a certificate has refuted.
type conflicts struct {
	mu   sync.Mutex
	sets [][]int
}

func (c *conflicts) known() [][]int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.sets
}

func (c *conflicts) add(servers []int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.sets = append(c.sets, servers)
}

// keepOneOpen adds a row for each conflict of which x has less than one server open.
func (o *oracle) keepOneOpen(rows []*lp.Row, x []float64) []*lp.Row {
	known := o.conflicts.known()
	for _, conflict := range known {
		open := 0.0
		for _, server := range conflict {
			if open++; o.sites[server].closed != none {
				open -= x[o.sites[server].closed]
			}
		}
		if open < 1-broken {
			rows = append(rows, &lp.Row{Terms: ones(o.closings(conflict)), Lo: math.Inf(-1), Hi: float64(len(conflict) - 1), Cut: true})
		}
	}
	o.clock.Spend(20 * len(known))
	return rows
}

func (m *model) closings(servers []int) []int32 {
	columns := make([]int32, len(servers))
	for i, server := range servers {
		columns[i] = m.sites[server].closed
	}
	return columns
}

func (m *model) serversOf(columns []int32) []int {
	servers := make([]int, len(columns))
	for i, column := range columns {
		servers[i] = m.serverOf[column]
	}
	return servers
}

const (
	// A suspect's trials are the linear relaxation, a longer repair, and then branch and cut with ever more work.
	byRelaxation, byRepair = 1, 2
	// A repair's work is in first attempts.
	shortRepair, longRepair = 5, 25
	firstTree               = 10_000_000
	// detoursPerTrial is how often an easier conflict is sought before a hard suspect is tried again.
	detoursPerTrial = 5
	// masterSteps is where local search leaves the hitting set to the integer program.
	masterSteps = 1500
	// A tree that refutes nothing costs the task a step of priority, as do so many innocent suspects and so much work, up to mostNice.
	innocentsPerStep, workPerStep, mostNice = 10, 100_000_000, 48
)

// closer proves the fewest servers by implicit hitting sets. An allocation of the most users
// uses a server of every conflict, so the smallest hitting set of any conflicts is a bound.
//
// With sparse coverage conflicts are small and local, and a few hundred make that bound exact. The explorer
// suspects them cheaply. A suspect is refuted only when the master, which knows nothing but conflicts,
// proposes to close a set that contains it. The proof ends when no such set would beat the incumbent.
type closer struct {
	*oracle
	explorer *search.Explorer
	refuter  *mip.Refuter
	master   *hitting.Search
	// heard counts the conflicts that the master knows.
	heard int
	// setbacks counts the trees that have refuted nothing, and innocence the suspects cleared less those refuted.
	setbacks, innocence int
	// onTrial is the suspect in branch and cut, or nil once that has cleared it.
	onTrial *search.Suspect
}

// newCloser takes an incumbent whose users are proven, and the relaxation from before the second stage.
func (m *model) newCloser(start *lp.State, incumbent *instance.Incumbent, clock *scheduler.Clock, random *rand.Rand) *closer {
	c := &closer{oracle: m.newOracle(clock), explorer: search.NewExplorer(m.in, incumbent, clock, random)}
	c.cluster, c.random = m.whole(incumbent), random
	trial := m.Model
	trial.NewOracle = func(*scheduler.Clock) mip.Oracle { return c }
	c.refuter = mip.NewRefuter(&trial, start, m.weight, incumbent.Now().Value, clock)
	c.master = hitting.NewSearch(c.explorer.Closed(), clock, random)
	for _, cover := range m.in.Covers(clock) {
		m.conflicts.add(cover)
	}
	return c
}

// prove returns when the incumbent is proven.
func (c *closer) prove() {
	for !c.incumbent.Proven() {
		c.explorer.Explore(c.conflicts.known())
		c.doubt()
	}
}

// doubt tries the suspects within the master's sets, until one is cleared or the incumbent is proven.
func (c *closer) doubt() {
	for !c.incumbent.Proven() && c.propose(masterSteps) {
		switch s := c.easiestWithin(c.master.In); {
		case s == nil:
			c.explorer.Realise(c.master.In)
		case s.Trials > byRepair && s.Detours < s.Trials*detoursPerTrial && c.detour(c.master.In):
			s.Detours++
		case c.try(s):
			return
		}
	}
}

// propose finds a set to close that would beat the incumbent and contains no conflict, or proves that there is none.
func (c *closer) propose(steps int) bool {
	known, inUse := c.conflicts.known(), c.incumbent.Now().Servers
	for _, conflict := range known[c.heard:] {
		c.master.Add(conflict)
	}
	c.heard = len(known)
	size := len(c.sites) - inUse + 1
	if c.master.Find(size, steps) {
		return true
	}
	found := hitting.Exact(len(c.sites), known, size, c.clock)
	if found == nil {
		c.incumbent.LimitServers(inUse)
		return false
	}
	c.master.Adopt(found)
	return true
}

func (c *closer) easiestWithin(set []bool) (easiest *search.Suspect) {
	for _, s := range c.explorer.Suspects {
		if (easiest == nil || cmp.Or(s.Trials-easiest.Trials, len(s.Servers)-len(easiest.Servers)) < 0) &&
			!slices.ContainsFunc(s.Servers, func(server int) bool { return !set[server] }) {
			easiest = s
		}
	}
	c.clock.Spend(15 * len(c.explorer.Suspects))
	return easiest
}

// detour looks for an easier reason why a set cannot be closed than the suspects within it.
func (c *closer) detour(set []bool) (found bool) {
	rest := slices.Clone(set)
	for s := c.easiestWithin(rest); s != nil; s = c.easiestWithin(rest) {
		rest[s.Servers[c.random.IntN(len(s.Servers))]] = false
	}
	var servers []int
	for server, closed := range set {
		if closed {
			servers = append(servers, server)
		}
	}
	return c.explorer.Realise(rest) || c.refuteRelaxed(servers)
}

// try makes a suspect's next trial, and reports whether that has cleared it.
func (c *closer) try(s *search.Suspect) (cleared bool) {
	refuted := false
	switch s.Trials++; s.Trials {
	case byRelaxation:
		// A relaxation that does not refute a suspect mostly shows the packer how to clear it.
		refuted = c.refuteRelaxed(s.Servers)
		cleared = !refuted && c.explorer.Clear(s, c.round(c.refuter.Solution()), shortRepair*c.explorer.Work())
	case byRepair:
		cleared = c.explorer.Clear(s, nil, longRepair*c.explorer.Work())
	default:
		refuted = c.refuteWhole(s)
		cleared = c.onTrial == nil
	}
	if refuted {
		c.explorer.Suspects = slices.DeleteFunc(c.explorer.Suspects, func(other *search.Suspect) bool { return other == s })
		c.innocence--
	} else if s.Trials > byRepair {
		c.setbacks++
	}
	if cleared {
		c.innocence++
	}
	// Where suspects are often innocent or hard to refute, the other task has the better proof.
	c.clock.Nice = int64(min(1+int(c.clock.Spent()/workPerStep)+c.setbacks+max(c.innocence, 0)/innocentsPerStep, mostNice))
	return cleared
}

func (c *closer) refuteRelaxed(servers []int) bool {
	core, refuted := c.refuter.Relaxed(c.closings(servers))
	if refuted {
		c.conflicts.add(c.serversOf(core))
	}
	return refuted
}

// refuteWhole branches where the packer found the strain, and every other time wherever the bound falls most.
func (c *closer) refuteWhole(s *search.Suspect) bool {
	const leastFocus = 0.02
	earlier := s.Trials - byRepair - 1
	until := c.clock.Spent() + firstTree<<min(3*earlier/2, 30)
	var focus func(column int32) float64
	if top := slices.Max(s.Strain) + 1; earlier%2 == 0 {
		focus = func(column int32) float64 { return s.Strain[c.serverOf[column]]/top + leastFocus }
	}
	c.onTrial = s
	refuted := c.refuter.Whole(c.closings(s.Servers), focus, func() bool { return c.onTrial == nil || c.clock.Spent() > until })
	if refuted {
		c.conflicts.add(s.Servers)
	}
	return refuted
}

// Offer hears of a solution of the relaxation while a suspect is on trial.
func (c *closer) Offer(x []float64) {
	if c.onTrial != nil && c.explorer.Clear(c.onTrial, c.round(x), longRepair*c.explorer.Work()) {
		c.onTrial = nil
	}
}
