package prove

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/problemtest"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// begin states an instance for branch and cut alone, with nobody served. Without
// heuristics, a cut that removes the optimum cannot be masked by a search that finds it anyway.
func begin(in *instance.Instance, clock *scheduler.Clock) (*model, *mip.Search, *instance.Incumbent) {
	m, incumbent := newModel(in, clock), instance.NewIncumbent(in, solver.NewAllocation(len(in.Demand)))
	m.unaided, m.NewOracle = true, m.oracles(m.whole(incumbent), 0)
	return m, mip.NewSearch(&m.Model, clock), incumbent
}

func largest(p *solver.Problem) *instance.Instance {
	return slices.MaxFunc(instance.New(p, nil).Split(), func(a, b *instance.Instance) int { return a.Links() - b.Links() })
}

func mostUsers(in *instance.Instance) (*model, *lp.State, *instance.Incumbent) {
	m, tree, incumbent := begin(in, scheduler.Unlimited())
	m.mostWeight(tree, incumbent)
	return m, tree.Relaxation().Snapshot(), incumbent
}

// usersWithout solves the instance afresh with some servers taken away.
func usersWithout(in *instance.Instance, closed []int) (users float64) {
	all, rest := make([]int, len(in.Demand)), []int{}
	for user := range all {
		all[user] = user
	}
	for server := range in.Capacity {
		if !slices.Contains(closed, server) {
			rest = append(rest, server)
		}
	}
	for _, part := range in.Part(all, rest).Split() {
		_, _, incumbent := mostUsers(part)
		users += incumbent.Now().Value
	}
	return users
}

func TestBranchAndCutAloneNeverDeniesAPlantedOptimum(t *testing.T) {
	t.Parallel()
	finished := 0
	for seed := range uint64(24) {
		p, servers := problemtest.Planted(seed)
		clock := scheduler.Unlimited()
		in := instance.New(p, nil)
		if pooled := in.Pooled(); pooled != nil && seed >= 12 {
			in = pooled
		}
		m, tree, incumbent := begin(in, clock)
		clock.Within(6e7, func() {
			m.mostWeight(tree, incumbent)
			m.fewestServers(tree, incumbent, seed)
			finished++
		})
		if now := incumbent.Now(); int(now.MaxValue) != len(p.Demand) || now.MinServers > servers {
			t.Errorf("seed %d: at most %v users and at least %d servers, but %d fit on %d", seed, now.MaxValue, now.MinServers, len(p.Demand), servers)
		}
	}
	if finished < 6 {
		t.Errorf("only %d finished", finished)
	}
}

func TestEveryConflictLosesAUser(t *testing.T) {
	t.Parallel()
	learnt, narrow := 0, 0
	for seed := range uint64(30) {
		in := largest(problemtest.Scattered(4*(seed/3) + seed%3))
		m, start, incumbent := mostUsers(in)
		if seed%2 == 0 {
			// As when counting has proven the users, and the first stage never ran.
			start = lp.New(m.Hi, m.Rows, scheduler.Unlimited()).Snapshot()
		}
		first := incumbent.Now()
		closerOf(m, start, incumbent).prove()
		for _, conflict := range m.conflicts.known() {
			if users := usersWithout(in, conflict); users >= incumbent.Now().Value {
				t.Fatalf("seed %d: %v users can do without servers %v", seed, users, conflict)
			}
		}
		learnt += len(m.conflicts.known()) - len(in.Covers(scheduler.Unlimited()))

		for _, given := range [][][]int{nil, m.conflicts.known()} {
			other, tree, alone := begin(in, scheduler.Unlimited())
			other.mostWeight(tree, alone)
			other.conflicts.sets = given
			if other.fewestServers(tree, alone, seed); alone.Now().Score != incumbent.Now().Score {
				t.Fatalf("seed %d: %+v by conflicts, %+v by branch and cut with %d of them", seed, incumbent.Now().Score, alone.Now().Score, len(given))
			}
		}

		// Without local search, only the integer program stands between a worse incumbent and a proof.
		worse := instance.NewIncumbent(in, first.Best)
		gap := first.Servers - incumbent.Now().Servers
		if gap > 0 && !closerOf(m, start, worse).propose(0) {
			t.Fatalf("seed %d: the master proves an incumbent with %d servers too many", seed, gap)
		}
		if gap == 1 {
			narrow++
		}
	}
	if learnt < 30 || narrow == 0 {
		t.Errorf("only %d conflicts were refuted, and %d incumbents one server off", learnt, narrow)
	}
}

func closerOf(m *model, start *lp.State, incumbent *instance.Incumbent) *closer {
	return m.newCloser(start, incumbent, scheduler.Unlimited(), rand.New(rand.NewPCG(1, 0)))
}

// An innocent suspect seldom gets as far as branch and cut, so here some start there.
func TestBranchAndCutClearsAnInnocentSuspect(t *testing.T) {
	t.Parallel()
	for seed := range uint64(12) {
		in := largest(problemtest.Scattered(seed))
		m, start, incumbent := mostUsers(in)
		c := closerOf(m, start, incumbent)
		c.prove()
		s := &search.Suspect{Strain: make([]float64, len(m.sites)), Trials: byRepair}
		for server := range m.sites {
			if !slices.Contains(incumbent.Now().Best, server) {
				s.Servers = append(s.Servers, server)
			}
		}
		known := len(m.conflicts.known())
		for cleared := false; !cleared; {
			if cleared = c.try(s); len(m.conflicts.known()) > known {
				t.Fatalf("seed %d: the optimum's unused servers %v are taken for a conflict", seed, s.Servers)
			}
		}
	}
}

// The explorer seldom suspects a feasible set, so the refuter is also given sets at random.
func TestRefuterRefutesJustTheSetsThatLoseAUser(t *testing.T) {
	t.Parallel()
	outcomes := map[[2]bool]int{}
	for seed := range uint64(30) {
		in, r := largest(problemtest.Scattered(4*(seed/3)+seed%3)), rand.New(rand.NewPCG(seed, 0))
		m, start, incumbent := mostUsers(in)
		most, trial := incumbent.Now().Value, m.Model
		var found *instance.Incumbent
		trial.NewOracle = func(clock *scheduler.Clock) mip.Oracle { return wholeOnly{m.oracleOf(m.whole(found), 0, clock)} }
		refuter := mip.NewRefuter(&trial, start, m.weight, most, scheduler.Unlimited())
		for draw := range 8 {
			closed := slices.DeleteFunc(r.Perm(len(m.sites)), func(server int) bool { return m.sites[server].closed == none })
			if draw%2 == 0 {
				closed = closed[:min(len(closed), 1+r.IntN(4))]
			} else {
				closed = allThatTheRelaxationAllows(m, refuter, closed)
			}
			found = instance.NewIncumbent(in, solver.NewAllocation(len(in.Demand)))
			core, relaxed := refuter.Relaxed(m.closings(closed))
			whole := refuter.Whole(m.closings(closed), nil, func() bool { return found.Now().Value == most })
			if whole != (usersWithout(in, closed) < most) {
				t.Fatalf("seed %d: refuted is %v for %v", seed, whole, closed)
			}
			if relaxed && usersWithout(in, m.serversOf(core)) == most {
				t.Fatalf("seed %d: the core %v of %v loses nobody", seed, m.serversOf(core), closed)
			}
			outcomes[[2]bool{relaxed, whole}]++
		}
	}
	if len(outcomes) != 3 {
		t.Errorf("by relaxation and by branching: %v", outcomes)
	}
}

func allThatTheRelaxationAllows(m *model, refuter *mip.Refuter, servers []int) (closed []int) {
	for _, server := range servers {
		if _, refuted := refuter.Relaxed(m.closings(append(closed, server))); !refuted {
			closed = append(closed, server)
		}
	}
	return closed
}

// wholeOnly does not round, which might open a server.
type wholeOnly struct{ *oracle }

func (w wholeOnly) Offer(x []float64) {
	if !slices.ContainsFunc(x, func(v float64) bool { return v != float64(int(v)) }) {
		w.oracle.Offer(x)
	}
}

func TestKnapsackRowsAreTheSameInAnyUnit(t *testing.T) {
	for _, unit := range []float64{1, 1024, 1e9, 1 << 30, 0.1, 1.0 / 3, 0.007} {
		sizes, room := wholeNumbers([]float64{6 * unit, 0, 10 * unit, 14 * unit}, 60_001*unit)
		if !slices.Equal(sizes, []int{3, 0, 5, 7}) || room != 30_000 {
			t.Errorf("unit %v: sizes %v in %d", unit, sizes, room)
		}
	}
}
