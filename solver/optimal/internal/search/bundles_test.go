package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/problemtest"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

func newTestPacker(p *solver.Problem, seed uint64) (*Packer, *instance.Incumbent) {
	in := instance.New(p, nil)
	incumbent := instance.NewIncumbent(in, solver.NewAllocation(len(p.Demand)))
	return NewPacker(in, incumbent, scheduler.Unlimited(), rand.New(rand.NewPCG(seed, 1))), incumbent
}

// sumAfter is the two servers' weighted overload after an exchange of the bundles last gathered.
func (p *Packer) sumAfter(server, to int, out, in uint32) (sum float64) {
	for k := range p.resources {
		sent := 0.0
		for i, user := range p.out.users {
			sent += float64(out>>i&1) * p.of(p.size, user)[k]
		}
		for i, user := range p.in.users {
			sent -= float64(in>>i&1) * p.of(p.size, user)[k]
		}
		sum += p.of(p.penalty, server)[k]*max(p.of(p.excess, server)[k]-sent, 0) + p.of(p.penalty, to)[k]*max(p.of(p.excess, to)[k]+sent, 0)
	}
	return sum
}

func TestTheIndexMissesNoExchangeOfBundles(t *testing.T) {
	paying := 0
	for seed := range uint64(80) {
		problem, _ := problemtest.Planted(seed)
		p, _ := newTestPacker(problem, seed)
		a := solver.NewAllocation(len(p.Demand))
		for user, servers := range p.Covering {
			a[user] = servers[p.random.IntN(min(len(servers), 4))]
		}
		p.openAll()
		p.load(a)
		for i := range p.penalty {
			p.penalty[i] = math.Exp(3 * p.random.Float64())
		}
		server, to := int(seed%4), int(seed+1)%4
		out, in := p.bestBundles(server, to)
		want := p.sumAfter(server, to, 0, 0)
		for _, out := range p.out.members {
			for _, in := range p.in.members {
				want = min(want, p.sumAfter(server, to, out, in))
			}
		}
		if got := p.sumAfter(server, to, out, in); got > want+1e-5 {
			t.Errorf("seed %d: the sum falls to %v, and could to %v", seed, got, want)
		}
		if out|in != 0 {
			paying++
		}
	}
	if paying < 30 {
		t.Errorf("only %d exchanges paid", paying)
	}
}

func TestPackerFillsServersToTheBrimInFourResources(t *testing.T) {
	const servers, each, resources = 12, 12, 4
	everywhere := make([]int, servers)
	for server := range everywhere {
		everywhere[server] = server
	}
	for seed := range uint64(3) {
		r, problem := rand.New(rand.NewPCG(seed, 2)), &solver.Problem{}
		for range servers {
			load := make([]float64, resources)
			for range each {
				demand := make([]float64, resources)
				for k := range demand {
					demand[k] = float64(1 + r.IntN(7))
					load[k] += demand[k]
				}
				problem.Demand, problem.Covering = append(problem.Demand, demand), append(problem.Covering, everywhere)
			}
			problem.Capacity = append(problem.Capacity, load)
		}
		p, incumbent := newTestPacker(problem, seed)
		first, _ := solver.MCF{}.Solve(t.Context(), problem, solver.Options{})
		incumbent.Offer(first.Allocation)
		if p.Admit(incumbent.Now().Best, 1e8); int(incumbent.Now().Value) != servers*each {
			t.Errorf("seed %d: %v of %d users, who fit exactly", seed, incumbent.Now().Value, servers*each)
		}
	}
}
