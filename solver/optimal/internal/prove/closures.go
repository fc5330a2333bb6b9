package prove

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/hitting"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

type closures struct {
	*model
	incumbent *instance.Incumbent
	// start is the relaxation as the first stage left it.
	start *lp.State
	// servers lists those that may be closed. A conflict holds places in this list.
	servers []int

	covers    int
	mu        sync.Mutex
	conflicts [][]int
}

func (m *model) newClosures(start *lp.State, incumbent *instance.Incumbent) *closures {
	c := &closures{model: m, incumbent: incumbent, start: start}
	place := make([]int, len(m.sites))
	for server, s := range m.sites {
		if place[server] = none; s.closed != none && start.Hi[s.closed] > 0 {
			place[server], c.servers = len(c.servers), append(c.servers, server)
		}
	}
	var covers [][]int
	for _, class := range m.classes {
		var cover []int
		for _, server := range class.Servers {
			cover = append(cover, place[server])
		}
		if !slices.Contains(cover, none) {
			covers = append(covers, cover)
		}
	}
	slices.SortStableFunc(covers, func(a, b []int) int { return len(a) - len(b) })
	for _, cover := range covers {
		if !slices.ContainsFunc(c.conflicts, func(smaller []int) bool { return within(smaller, cover) }) {
			c.conflicts = append(c.conflicts, cover)
		}
		m.clock.Spend(10 * len(c.conflicts))
	}
	c.covers = len(c.conflicts)
	return c
}

// broken returns the conflicts that x breaks, as rows.
func (c *closures) broken(x []float64, clock *scheduler.Clock) (rows []*lp.Row) {
	known := c.known()
	for _, conflict := range known {
		open := 0.0
		for _, i := range conflict {
			open += 1 - x[c.sites[c.servers[i]].closed]
		}
		if open < 1-broken {
			row := &lp.Row{Lo: math.Inf(-1), Hi: float64(len(conflict) - 1), Cut: true}
			for _, i := range conflict {
				row.Terms = append(row.Terms, term(c.sites[c.servers[i]].closed, 1))
			}
			rows = append(rows, row)
		}
	}
	clock.Spend(20 * len(known))
	return rows
}

func within(a, b []int) bool {
	return !slices.ContainsFunc(a, func(i int) bool { return !slices.Contains(b, i) })
}

func (c *closures) known() [][]int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.conflicts
}

// suspect is a set of servers that the packer failed to close together.
type suspect struct {
	servers []int
	// trials counts the attempts to refute it, each dearer than the last.
	trials, detours int
	strain          []float64
}

type closer struct {
	*closures
	separator *oracle
	clock     *scheduler.Clock
	random    *rand.Rand
	packer    *search.Packer
	refuter   *mip.Refuter
	// The explorer avoids conflicts and suspects, and the sceptic only conflicts.
	explorer, sceptic *hitting.Search
	heard             int
	suspects          []*suspect
	// witnesses are allocations that cleared a suspect.
	witnesses []witness
	// onTrial is the suspect being refuted, or nil once it is cleared.
	onTrial *suspect
}

type witness struct {
	allocation solver.Allocation
	used       []bool
}

var (
	quickRepair = int64(1e5)
	longRepair  = int64(1.5e6)
	firstProof  = int64(1e7)
	detours     = int(5)
	focusFloor  = 0.02
	masterSteps = int(3000)
)

func (c *closures) search(clock *scheduler.Clock, seed uint64) {
	w := &closer{closures: c, separator: c.newOracle(clock), clock: clock, random: rand.New(rand.NewPCG(seed, 3))}
	w.packer = search.NewPacker(c.in, c.incumbent, clock, w.random)
	w.packer.Adopt(c.incumbent.Now().Best)
	model := c.Model
	model.NewOracle = func(*scheduler.Clock) mip.Oracle { return w }
	w.refuter = mip.NewRefuter(&model, c.start, c.incumbent.Now().Value, clock)
	w.sceptic = hitting.NewSearch(w.closed(), clock, w.random)
	for !c.incumbent.Proven() {
		w.explore()
		w.doubt()
	}
}

func (w *closer) closed() []bool {
	closed := make([]bool, len(w.servers))
	for i, server := range w.servers {
		closed[i] = !w.packer.IsOpen(server)
	}
	return closed
}

// size is how many servers must be closed to improve on a number in use.
func (w *closer) size(inUse int) int { return len(w.sites) - inUse + 1 }

func (w *closer) places(servers []int) []int {
	places := make([]int, len(servers))
	for i, server := range servers {
		places[i], _ = slices.BinarySearch(w.servers, server)
	}
	return places
}

// explore tries sets that avoid all conflicts and suspects, until it can think of no more.
func (w *closer) explore() {
	steps := int(600)
	w.explorer = hitting.NewSearch(w.closed(), w.clock, w.random)
	for _, conflict := range w.known() {
		w.explorer.Add(conflict)
	}
	for _, s := range w.suspects {
		w.explorer.Add(w.places(s.servers))
	}
	for !w.incumbent.Proven() {
		ok := w.explorer.Find(w.size(w.incumbent.Now().Servers), steps)
		if !ok {
			break
		}
		w.realise(w.explorer.In)
	}
}

// doubt refutes the suspects within sets that avoid all conflicts, until one is cleared or there is no such set.
func (w *closer) doubt() {
	for !w.incumbent.Proven() {
		known, inUse := w.known(), w.incumbent.Now().Servers
		for _, conflict := range known[w.heard:] {
			w.sceptic.Add(conflict)
		}
		w.heard = len(known)
		ok := w.sceptic.Find(w.size(inUse), masterSteps)
		if !ok {
			found := hitting.Exact(len(w.servers), known, w.size(inUse), w.clock)
			if found == nil {
				w.incumbent.LimitServers(inUse)
				return
			}
			w.sceptic.Adopt(found)
		}
		s := w.easiestWithin(w.sceptic.In)
		if s == nil {
			w.realise(w.sceptic.In)
		} else if s.trials > 2 && s.detours < s.trials*detours && w.detour(w.sceptic.In) {
			s.detours++
		} else if w.try(s) {
			return
		}
	}
}

// detour looks for an easier reason why a set cannot be closed than the suspects within it.
func (w *closer) detour(set []bool) (found bool) {
	rest, before := slices.Clone(set), len(w.suspects)
	for s := w.easiestWithin(rest); s != nil; s = w.easiestWithin(rest) {
		rest[w.places(s.servers)[w.random.IntN(len(s.servers))]] = false
	}
	if w.realise(rest); len(w.suspects) > before {
		return true
	}
	var assumed []int32
	for i, server := range w.servers {
		if set[i] {
			assumed = append(assumed, w.sites[server].closed)
		}
	}
	core, refuted := w.refuter.Relaxed(assumed)
	if refuted {
		w.learn(core)
	}
	return refuted
}

func (w *closer) easiestWithin(set []bool) (easiest *suspect) {
	for _, s := range w.suspects {
		if (easiest == nil || cmp.Or(s.trials-easiest.trials, len(s.servers)-len(easiest.servers)) < 0) &&
			!slices.ContainsFunc(w.places(s.servers), func(i int) bool { return !set[i] }) {
			easiest = s
		}
	}
	w.clock.Spend(50 * len(w.suspects))
	return easiest
}

// realise closes as much of a set as the packer can, and notes a suspect for each server that it cannot.
func (w *closer) realise(set []bool) {
	var servers []int
	for i, server := range w.servers {
		if set[i] {
			servers = append(servers, server)
		}
	}
	if known := w.witnessFor(servers); known != nil {
		w.packer.Adopt(known)
	}
	for server := range w.sites {
		if !w.packer.IsOpen(server) && !slices.Contains(servers, server) {
			w.packer.Reopen(server)
		}
	}
	for _, i := range w.random.Perm(len(servers)) {
		if !w.packer.IsOpen(servers[i]) {
			continue
		}
		if failed := w.packer.Close(servers[i], w.quickRepair(), func(servers []int) bool { return w.witnessFor(servers) != nil }); failed != nil {
			w.suspects = append(w.suspects, &suspect{servers: failed})
			w.explorer.Add(w.places(failed))
		}
	}
	w.packer.Offer()
}

// quickRepair is the work for a first attempt. It grows with each suspect that proved innocent.
func (w *closer) quickRepair() int64 {
	return quickRepair + int64(len(w.witnesses))*quickRepair/int64(20)
}

func (w *closer) witnessFor(closed []int) solver.Allocation {
	for _, known := range w.witnesses {
		if !slices.ContainsFunc(closed, func(server int) bool { return known.used[server] }) {
			return known.allocation
		}
	}
	return nil
}

// try makes the next attempt on a suspect, and reports whether that has cleared it.
func (w *closer) try(s *suspect) (cleared bool) {
	assumed := make([]int32, len(s.servers))
	for i, server := range s.servers {
		assumed[i] = w.sites[server].closed
	}
	refuted := false
	switch s.trials++; s.trials {
	case 1:
		if 5*len(w.witnesses) > len(w.known())-w.covers {
			_, cleared = w.packer.CloseOnly(s.servers, nil, 3*w.quickRepair())
		}
		assumed, refuted = w.refuter.Relaxed(assumed)
	case 2:
		s.strain, cleared = w.packer.CloseOnly(s.servers, nil, longRepair)
	default:
		top, until := slices.Max(s.strain)+1, w.clock.Spent()+firstProof<<min(3*(s.trials-3)/2, 30)
		w.onTrial = s
		focus := func(column int32) float64 { return s.strain[w.serverOf[column]]/top + focusFloor }
		if s.trials%2 == 0 {
			focus = nil
		}
		refuted = w.refuter.Whole(assumed, focus, func() bool { return w.onTrial == nil || w.clock.Spent() > until })
		cleared = w.onTrial == nil
	}
	if refuted {
		w.learn(assumed)
		w.suspects = slices.DeleteFunc(w.suspects, func(other *suspect) bool { return other == s })
	} else if cleared {
		w.clear()
	}
	return cleared
}

// clear drops the suspects that the packer's allocation shows to be feasible.
func (w *closer) clear() {
	known := witness{w.packer.Allocation(), make([]bool, len(w.sites))}
	for _, server := range known.allocation {
		if server != solver.Cloud {
			known.used[server] = true
		}
	}
	w.witnesses = append(w.witnesses, known)
	w.suspects = slices.DeleteFunc(w.suspects, func(s *suspect) bool { return w.witnessFor(s.servers) != nil })
	w.packer.Offer()
}

// Offer hears of a solution of the relaxation while a suspect is on trial.
func (w *closer) Offer(x []float64) {
	if w.onTrial != nil {
		if _, ok := w.packer.CloseOnly(w.onTrial.servers, w.separator.round(x), longRepair); ok {
			w.onTrial = nil
		}
	}
}

func (w *closer) Separate(x []float64) []*lp.Row { return w.separator.Separate(x) }
func (w *closer) Overload(x []float64) []int32   { return w.separator.Overload(x) }

func (w *closer) learn(core []int32) {
	servers := make([]int, len(core))
	for i, column := range core {
		servers[i] = w.serverOf[column]
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.conflicts = append(w.conflicts, w.places(servers))
}
