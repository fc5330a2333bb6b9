package search

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/hitting"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

const (
	// repairPerUser is the work of a first attempt to close a server, for each user that a server has.
	repairPerUser = 3000
	// The work of a first attempt doubles with so many witnesses.
	witnessesToDouble = 20
	// exploringSteps is where the search for another set to try gives up.
	exploringSteps = 300
)

// Explorer looks for more servers to close. Each closing that the packer fails at leaves a
// small suspect, and it tries only sets that contain none, so no failure is repeated.
type Explorer struct {
	*Packer
	Suspects []*Suspect
	master   *hitting.Search
	// witnesses are allocations that have cleared suspects.
	witnesses []witness
	work      int64
}

// Suspect is a set of servers that the packer failed to close together.
type Suspect struct {
	Servers []int
	// Strain, Trials and Detours are for whoever tries to refute it.
	Strain          []float64
	Trials, Detours int
}

type witness struct {
	allocation solver.Allocation
	used       []bool
}

// NewExplorer starts from the incumbent.
func NewExplorer(in *instance.Instance, incumbent *instance.Incumbent, clock *scheduler.Clock, random *rand.Rand) *Explorer {
	e, best := &Explorer{Packer: NewPacker(in, incumbent, clock, random)}, incumbent.Now()
	e.work = int64(repairPerUser * max(best.Value/float64(max(best.Servers, 1)), 4))
	e.adopt(best.Best)
	return e
}

// Restart drops all suspects, and starts from the incumbent with more patience.
func (e *Explorer) Restart() {
	e.Suspects, e.witnesses, e.work = nil, nil, min(e.work*3/2, 1e9)
	e.adopt(e.incumbent.Now().Best)
}

// Work is what a first attempt at a closing may take.
func (e *Explorer) Work() int64 {
	return e.work + e.work*int64(len(e.witnesses))/witnessesToDouble
}

// Closed says which servers are closed at present.
func (e *Explorer) Closed() []bool {
	closed := make([]bool, e.cloud)
	for server := range closed {
		closed[server] = !e.open[server]
	}
	return closed
}

// Explore tries sets that would beat the incumbent and contain no conflict and no suspect, until it finds no more.
func (e *Explorer) Explore(conflicts [][]int) {
	e.master = hitting.NewSearch(e.Closed(), e.clock, e.random)
	for _, conflict := range conflicts {
		e.master.Add(conflict)
	}
	for _, s := range e.Suspects {
		e.master.Add(s.Servers)
	}
	for best := e.incumbent.Now(); best.Servers > best.MinServers; best = e.incumbent.Now() {
		if int(best.Value) != len(e.at)-e.cloudRoom || !e.master.Find(e.cloud-best.Servers+1, exploringSteps) || !e.Realise(e.master.In) {
			return
		}
	}
}

// Realise closes as much of a set as it can, and reports whether that gave a new suspect or incumbent.
func (e *Explorer) Realise(set []bool) (news bool) {
	var servers []int
	for server, closed := range set {
		if closed {
			servers = append(servers, server)
		}
	}
	if known := e.witnessFor(servers); known != nil {
		e.adopt(known)
	}
	for server, closed := range set {
		if !closed && !e.open[server] {
			e.reopen(server)
		}
	}
	feasible := func(servers []int) bool { return e.witnessFor(servers) != nil }
	for _, i := range e.random.Perm(len(servers)) {
		if !e.open[servers[i]] {
			continue
		}
		if failed := e.closeOrSuspect(servers[i], e.Work(), feasible); failed != nil {
			e.Suspects, news = append(e.Suspects, &Suspect{Servers: failed}), true
			e.master.Add(failed)
		}
	}
	return e.offer() || news
}

func (e *Explorer) witnessFor(closed []int) solver.Allocation {
	for _, known := range e.witnesses {
		if !slices.ContainsFunc(closed, func(server int) bool { return known.used[server] }) {
			return known.allocation
		}
	}
	return nil
}

// Clear tries to close a suspect's servers alone, from a, which is legal, or else from the present allocation.
// If it can, it drops every suspect that the result shows to be feasible. If not, it notes the strain.
func (e *Explorer) Clear(s *Suspect, a solver.Allocation, work int64) bool {
	if a != nil && e.Score(a).Value >= e.incumbent.Now().Value && !slices.ContainsFunc(a, func(server int) bool { return slices.Contains(s.Servers, server) }) {
		e.adopt(a) // whatever the packer's own arithmetic would say: a proof relies on it
	} else if !e.closeOnly(s.Servers, a, work) {
		if a == nil {
			s.Strain = slices.Clone(e.strain)
		}
		return false
	}
	known := witness{e.allocation(), make([]bool, e.cloud)}
	for server := range known.used {
		known.used[server] = len(e.members[server]) > 0
	}
	e.witnesses = append(e.witnesses, known)
	e.Suspects = slices.DeleteFunc(e.Suspects, func(s *Suspect) bool {
		return !slices.ContainsFunc(s.Servers, func(server int) bool { return known.used[server] })
	})
	e.offer()
	return true
}
