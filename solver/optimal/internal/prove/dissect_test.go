package prove

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/problemtest"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// crowded is a problem in which some servers have more users than they can serve.
func crowded(seed uint64) *instance.Instance {
	p, r := problemtest.Scattered(4*(seed/3)+seed%3), rand.New(rand.NewPCG(seed, 5))
	for range 3 {
		for user := r.IntN(len(p.Demand)); r.IntN(7) > 0; {
			p.Demand, p.Covering = append(p.Demand, p.Demand[r.IntN(len(p.Demand))]), append(p.Covering, p.Covering[user])
		}
	}
	for _, capacity := range p.Capacity {
		for k := range capacity {
			capacity[k] *= 1 + float64(seed%4)/3
		}
	}
	in := largest(p)
	in.Patternless = seed%8 == 0
	return in
}

// dissected proves the most users of a crowded problem, and prepares its dissection.
func dissected(seed uint64) (*dissection, *instance.Incumbent) {
	m, start, incumbent := mostUsers(crowded(seed))
	m.findBottlenecks(incumbent, m.clock)
	return m.newDissection(start, incumbent.Now().Best, seed), incumbent
}

func fewestInOneTree(in *instance.Instance) int {
	m, tree, incumbent := begin(in, scheduler.Unlimited())
	m.mostWeight(tree, incumbent)
	m.fewestServers(tree, incumbent, 0)
	return incumbent.Now().Servers
}

// rankOf solves the instance afresh, with every server but these kept open by a user of its own who needs nothing.
func rankOf(in *instance.Instance, servers []int) int {
	p := &solver.Problem{Capacity: in.Capacity, Demand: slices.Clone(in.Demand), Covering: slices.Clone(in.Covering)}
	for server := range in.Capacity {
		if !slices.Contains(servers, server) {
			p.Demand, p.Covering = append(p.Demand, make([]float64, in.Resources())), append(p.Covering, []int{server})
		}
	}
	return len(in.Capacity) - fewestInOneTree(instance.New(p, nil))
}

func (d *dissection) serversIn(row *lp.Row) (servers []int) {
	for _, term := range row.Terms {
		servers = append(servers, d.serverOf[term.Column])
	}
	return servers
}

func TestBottlenecksAccountForEveryoneLeftOut(t *testing.T) {
	t.Parallel()
	several, partial := 0, 0
	for seed := range uint64(60) {
		d, incumbent := dissected(seed)
		enclosed := map[int][]int{}
		for user, servers := range d.in.Covering {
			if id := d.bottlenecks.enclosing(servers); id != none {
				enclosed[id] = append(enclosed[id], user)
			}
		}
		deficit := 0
		for id, users := range enclosed {
			deficit += len(users) - int(usersWithout(d.in.Part(users, d.bottlenecks.servers(id)), nil))
		}
		if leftOut := len(d.in.Demand) - int(incumbent.Now().Value); deficit != leftOut {
			t.Errorf("seed %d: the bottlenecks %v lack room for %d users, but %d are left out", seed, d.bottlenecks, deficit, leftOut)
		}
		if len(enclosed) > 1 {
			several++
		}
		if deficit > 0 && slices.Contains(d.bottlenecks, none) {
			partial++
		}
	}
	if several < 5 || partial < 15 {
		t.Errorf("only %d problems have several bottlenecks, and %d a server outside them", several, partial)
	}
}

// firstFit leaves out users whom an optimum serves, but few enough for their servers not to be all.
func firstFit(in *instance.Instance) solver.Allocation {
	ledger := solver.NewLedger(&in.Problem)
	for user, servers := range in.Covering {
		if at := slices.IndexFunc(servers, func(server int) bool { return ledger.Fits(user, server) }); at >= 0 {
			ledger.Place(user, servers[at])
		}
	}
	return ledger.Allocation()
}

func TestBottlenecksAloneProveTheMostUsers(t *testing.T) {
	t.Parallel()
	improved := 0
	for seed := range uint64(90) {
		in := crowded(seed)
		m, _, incumbent := begin(in, scheduler.Unlimited())
		incumbent.Offer(firstFit(in))
		before := incumbent.Now().Value
		m.findBottlenecks(incumbent, m.clock)
		now, want := incumbent.Now(), usersWithout(in, nil)
		if now.MaxValue < want || (m.found.Load() != nil && (now.Value != want || now.MaxValue != want)) {
			t.Errorf("seed %d: %v users and at most %v by bottlenecks, %v in one tree", seed, now.Value, now.MaxValue, want)
		}
		if m.found.Load() != nil && before < want {
			improved++
		}
	}
	if improved < 15 {
		t.Errorf("only %d allocations were improved and then proven", improved)
	}
}

func TestSecondStageFollowsATreeThatBottlenecksCutShort(t *testing.T) {
	defer func(usual int64) { bottlenecksAfter = usual }(bottlenecksAfter)
	bottlenecksAfter = 0
	cutShort := 0
	for seed := range uint64(90) {
		in, pool := crowded(seed), scheduler.NewPool(1+int(seed%2))
		var incumbent *instance.Incumbent
		pool.Go(func(clock *scheduler.Clock) {
			m, _, own := begin(in, clock)
			incumbent = own
			incumbent.Offer(firstFit(in))
			// The tree of so small a problem would win, so each round of its cuts is made to take long.
			m.NewOracle = func(clock *scheduler.Clock) mip.Oracle { return slowOracle{m.oracleOf(m.whole(incumbent), 0, clock)} }
			tree := mip.NewSearch(&m.Model, clock)
			if m.mostWeight(tree, incumbent); m.found.Load() != nil {
				cutShort++
			}
			clock.Alone(func() { m.fewestServers(tree, incumbent, seed) })
		}, nil)
		if err := pool.Run(t.Context(), func() {}); err != nil {
			t.Fatal(err)
		}
		if now, want := incumbent.Now(), fewestInOneTree(in); now.Value != usersWithout(in, nil) || now.Servers != want || !incumbent.Proven() {
			t.Errorf("seed %d: %+v, but %d servers in one tree", seed, now, want)
		}
	}
	if cutShort < 15 {
		t.Errorf("bottlenecks came first only %d times", cutShort)
	}
}

type slowOracle struct{ *oracle }

func (o slowOracle) Separate(x []float64) []*lp.Row {
	o.clock.Spend(1_000_000)
	return o.oracle.Separate(x)
}

func TestCheckFindsAConflictOrTheMostUsers(t *testing.T) {
	t.Parallel()
	completed, conflicts, narrowed := 0, 0, 0
	for seed := range uint64(40) {
		d, incumbent := dissected(seed)
		c := checker{oracle: d.oracleOf(d.whole(incumbent), seed, d.clock), checking: d.checking}
		most := incumbent.Now().Value
		for range 6 {
			closed := slices.DeleteFunc(d.random.Perm(len(d.sites)), func(server int) bool { return d.sites[server].closed == none })
			closed = closed[:min(len(closed), 1+d.random.IntN(4))]
			a := slices.Clone(incumbent.Now().Best)
			for user, server := range a {
				if slices.Contains(closed, server) {
					a[user] = solver.Cloud
				}
			}
			found, conflict := c.check(closed, a)
			if conflict == nil {
				completed++
				if err := solver.Validate(&d.in.Problem, found); err != nil || d.in.Score(found).Value != most ||
					slices.ContainsFunc(found, func(server int) bool { return slices.Contains(closed, server) }) {
					t.Fatalf("seed %d: %v does not serve %v users without %v: %v", seed, found, most, closed, err)
				}
				continue
			}
			if conflicts++; usersWithout(d.in, conflict) == most {
				t.Fatalf("seed %d: the conflict %v of %v loses nobody", seed, conflict, closed)
			}
			if len(conflict) < len(closed) {
				narrowed++
			}
		}
	}
	if completed < 30 || conflicts < 30 || narrowed < 10 {
		t.Errorf("only %d choices were completed, and %d conflicts found, %d of them smaller", completed, conflicts, narrowed)
	}
}

func TestDissectionAgreesWithOneTree(t *testing.T) {
	t.Parallel()
	ranks, interacting := 0, 0
	for seed := range uint64(42) {
		d, incumbent := dissected(seed)
		first, want := incumbent.Now().Best, fewestInOneTree(d.in)
		d.graph.leastVolume, d.graph.weakRatio = 1, math.Inf(1)
		for server := range d.sites {
			d.graph.volume[server] = 0.2 // without heuristics the incumbent closes too few to be divided
		}
		pool := scheduler.NewPool(1 + int(seed%3))
		pool.Go(func(clock *scheduler.Clock) {
			d.clock = clock
			d.prove(incumbent)
		}, nil)
		if err := pool.Run(t.Context(), func() {}); err != nil {
			t.Fatal(err)
		}
		if d.clock = scheduler.Unlimited(); !incumbent.Proven() || incumbent.Now().Servers != want || incumbent.Now().MinServers != want {
			t.Fatalf("seed %d: %+v by dissection, %d servers in one tree", seed, incumbent.Now(), want)
		}

		// Again, to see each rank.
		again := instance.NewIncumbent(d.in, first)
		again.LimitValue(again.Now().Value)
		known := d.solve(d.whole(again))
		if !known.addUpTo(float64(len(d.sites) - want)) {
			t.Fatalf("seed %d: the blocks' ranks do not leave %d servers", seed, want)
		}
		for _, row := range slices.Concat(known.inner, known.blocks) {
			servers := d.serversIn(row)
			if want := rankOf(d.in, servers); int(row.Hi) != want {
				t.Fatalf("seed %d: the rank of %v is %d, not %v", seed, servers, want, row.Hi)
			}
			ranks++
		}
		if known.inner != nil {
			interacting++
		}
	}
	if ranks < 40 || interacting < 5 {
		t.Errorf("only %d clusters had a rank, and in %d problems halves got in each other's way", ranks, interacting)
	}
}

func TestLateHalvesBoundAClusterAloneAndBesideItsTree(t *testing.T) {
	t.Parallel()
	raised := 0
	for seed := range uint64(42) {
		for _, besideTree := range []bool{false, true} {
			d, incumbent := dissected(seed)
			before, want := incumbent.Now().MinServers, fewestInOneTree(d.in)
			d.graph.volume, d.graph.leastVolume, d.graph.weakRatio = slices.Repeat([]float64{0.2}, len(d.sites)), math.Inf(1), math.Inf(1)
			pool := scheduler.NewPool(3)
			pool.Go(func(clock *scheduler.Clock) {
				if d.clock = clock; besideTree {
					d.solve(d.whole(incumbent))
				} else {
					d.splitLater(d.whole(incumbent))
				}
			}, nil)
			if err := pool.Run(t.Context(), func() {}); err != nil {
				t.Fatal(err)
			}
			now := incumbent.Now()
			if now.MinServers > want || (besideTree && (now.Servers != want || !incumbent.Proven())) {
				t.Fatalf("seed %d: %+v with late halves, %d servers in one tree", seed, now, want)
			}
			if !besideTree && now.MinServers > before {
				raised++
			}
		}
	}
	if raised < 10 {
		t.Errorf("late halves raised only %d bounds", raised)
	}
}

func TestChecksThatGiveUpOnlyWeakenRanks(t *testing.T) {
	t.Parallel()
	tooHigh := 0
	for seed := range uint64(90) {
		d, incumbent := dissected(seed)
		d.graph.volume, d.graph.weakRatio, d.patience = slices.Repeat([]float64{0.5}, len(d.sites)), math.Inf(1), 0
		whole := d.whole(incumbent)
		known, _ := d.solveHalves(whole, d.graph.bisect(whole.servers, d.clock, d.random))
		for _, row := range slices.Concat(known.inner, known.blocks) {
			want := float64(rankOf(d.in, d.serversIn(row)))
			if row.Hi < want {
				t.Fatalf("seed %d: the rank of %v is %v, not %v", seed, d.serversIn(row), want, row.Hi)
			}
			if row.Hi > want {
				tooHigh++
			}
		}
		if d.prove(incumbent); !incumbent.Proven() || incumbent.Now().Servers != fewestInOneTree(d.in) {
			t.Fatalf("seed %d: %+v by dissection, %d servers in one tree", seed, incumbent.Now(), fewestInOneTree(d.in))
		}
	}
	if tooHigh == 0 {
		t.Error("no choice that was presumed to close was infeasible")
	}
}

func TestRankRowsAdmitEveryChoiceThatIsWanted(t *testing.T) {
	leaf := func(rank int, closings ...int32) ranks { return ranks{}.within(closings, rank) }
	apart, clashing := leaf(1, 0, 1).beside(leaf(1, 2, 3)).within([]int32{0, 1, 2, 3}, 2), leaf(1, 4).beside(leaf(2, 5, 6)).within([]int32{4, 5, 6}, 2)
	known := apart.beside(clashing)
	admits := func(rows []*lp.Row, closed int) bool {
		return !slices.ContainsFunc(rows, func(row *lp.Row) bool {
			total := 0.0
			for _, term := range row.Terms {
				total += float64(closed >> term.Column & 1)
			}
			return total < row.Lo || total > row.Hi
		})
	}
	for closed := range 1 << 7 {
		size := bits.OnesCount(uint(closed))
		for wanted := 0; wanted <= size && admits(slices.Concat(known.inner, known.blocks), closed); wanted++ {
			if !admits(known.rows(float64(wanted)), closed) {
				t.Errorf("%07b closes %d within the ranks, but is cut off", closed, wanted)
			}
		}
	}
	if admits(known.rows(4), 0b0110011) {
		t.Error("all ranks are wanted, but a choice that leaves a block short is admitted")
	}
}

func TestDissectionNeverDeniesAPlantedOptimum(t *testing.T) {
	t.Parallel()
	finished := 0
	for seed := range uint64(24) {
		if dense := seed/3%2 == 1; dense {
			continue
		}
		p, servers := problemtest.Planted(seed)
		clock := scheduler.Unlimited()
		m, tree, incumbent := begin(instance.New(p, nil), clock)
		clock.Within(1e8, func() {
			m.mostWeight(tree, incumbent)
			m.findBottlenecks(incumbent, clock)
			d := m.newDissection(tree.Relaxation().Snapshot(), incumbent.Now().Best, seed)
			d.graph.volume, d.graph.weakRatio = slices.Repeat([]float64{0.4}, len(d.sites)), math.Inf(1)
			d.prove(incumbent)
			finished++
		})
		if now := incumbent.Now(); now.MinServers > servers {
			t.Errorf("seed %d: at least %d servers, but all fit on %d", seed, now.MinServers, servers)
		}
	}
	if finished < 4 {
		t.Errorf("only %d finished", finished)
	}
}

func TestBisectionCutsTheWeakestTie(t *testing.T) {
	g := graph{ties: make([][]tie, 9), volume: slices.Repeat([]float64{1}, 9), leastVolume: 2.5, weakRatio: 2}
	for server, strength := range []float64{5, 5, 5, 5, 5, 1, 5, 5} {
		g.ties[server], g.ties[server+1] = append(g.ties[server], tie{server + 1, strength}), []tie{{server, strength}}
	}
	random := rand.New(rand.NewPCG(1, 1))
	halves := g.bisect([]int{0, 1, 2, 3, 4, 5, 6, 7, 8}, scheduler.Unlimited(), random)
	if len(halves) != 2 || !slices.Equal(slices.Sorted(slices.Values(halves[0])), []int{6, 7, 8}) {
		t.Fatalf("halves %v", halves)
	}
	if quarters := g.bisect(halves[1], scheduler.Unlimited(), random); quarters != nil {
		t.Errorf("strong ties are cut: %v", quarters)
	}
}
