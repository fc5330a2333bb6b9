package optimal_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

// priceFamilies draws one price for each family of problems.
var priceFamilies = []func(*rand.Rand) float64{
	func(r *rand.Rand) float64 { return float64(1 + r.IntN(9)) },
	func(r *rand.Rand) float64 { return float64(r.IntN(2)) * 7 },
	func(r *rand.Rand) float64 { return float64(r.IntN(5)) / 10 },
	func(r *rand.Rand) float64 { return float64(r.IntN(1_000_000)) / 100 },
	func(r *rand.Rand) float64 { return r.Float64() },
	func(r *rand.Rand) float64 { return []float64{0, math.Pi, math.Pi, math.E}[r.IntN(4)] },
	func(r *rand.Rand) float64 { return 1 + float64(r.IntN(4))*1e-9 },
	func(r *rand.Rand) float64 { return float64(r.IntN(4)) * 1e-200 },
	func(r *rand.Rand) float64 { return []float64{0, 1e-3, 1, 3, 1e6}[r.IntN(5)] },
	func(r *rand.Rand) float64 { return float64(r.IntN(4)) * 1e300 },
	func(*rand.Rand) float64 { return 0 },
}

// orders lists every sequence of distinct aims that starts with the prefix.
func orders(prefix []solver.Cost) (all [][]solver.Cost) {
	for _, cost := range []solver.Cost{solver.CostServers, solver.CostPrice, solver.CostMoves} {
		if !slices.Contains(prefix, cost) {
			longer := append(slices.Clone(prefix), cost)
			all = append(append(all, longer), orders(longer)...)
		}
	}
	return all
}

// withPast gives a problem prices and an earlier allocation, which may be illegal and name servers that are gone.
func withPast(p *solver.Problem, r *rand.Rand) *solver.Problem {
	price := priceFamilies[r.IntN(len(priceFamilies))]
	p.Price, p.Question.From = make([]float64, len(p.Capacity)), make(solver.Allocation, len(p.Demand))
	for server := range p.Price {
		p.Price[server] = price(r)
	}
	for user, covering := range p.Covering {
		if p.Question.From[user] = r.IntN(len(p.Capacity)+2) + solver.Gone; len(covering) > 0 && r.IntN(3) > 0 {
			p.Question.From[user] = covering[r.IntN(len(covering))]
		}
	}
	return p
}

// ask draws the caps that the three bits name. A cap on the price is often exactly some servers' total.
func ask(p *solver.Problem, aims []solver.Cost, caps int, r *rand.Rand) *solver.Problem {
	asked := *p
	q := &asked.Question
	if q.Minimise = aims; caps&1 != 0 {
		q.MaxServers = new(r.IntN(len(p.Capacity) + 1))
	}
	if caps&2 != 0 {
		q.MaxPrice = new(0.0)
		for _, price := range p.Price {
			*q.MaxPrice += price * []float64{0, 0, 1, 1, 0.4}[r.IntN(5)]
		}
	}
	if caps&4 != 0 {
		q.Serve = new(r.IntN(len(p.Demand) + 2))
	}
	return &asked
}

// allOutcomes lists the outcomes of a problem's legal allocations, by trying every load of every server.
// Of those with the same users on the same set of servers, it keeps the one with the fewest moves.
func allOutcomes(p *solver.Problem) (outcomes []solver.Outcome) {
	type state struct{ users, servers int }
	stays := map[state]int{{}: 0}
	for server := range p.Capacity {
		next, loads := map[state]int{}, loadsOf(p, server)
		for before, count := range stays {
			next[before] = count
			for _, load := range loads {
				if load&before.users != 0 {
					continue
				}
				after, total := state{before.users | load, before.servers | 1<<server}, count
				for user, earlier := range p.Question.From {
					if load>>user&1 == 1 && earlier == server {
						total++
					}
				}
				next[after] = max(next[after], total)
			}
		}
		stays = next
	}
	seen, had := map[solver.Outcome]bool{}, p.Outcome(solver.NewAllocation(len(p.Demand))).Moves
	for s, count := range stays {
		o := solver.Outcome{Moves: had - count}
		for user := range p.Demand {
			o.Allocated += s.users >> user & 1
		}
		for server := range p.Capacity {
			if s.servers>>server&1 == 1 {
				o.ServersUsed, o.Price = o.ServersUsed+1, o.Price+p.PriceOf(server)
			}
		}
		if !seen[o] {
			seen[o], outcomes = true, append(outcomes, o)
		}
	}
	return outcomes
}

// judgePlan checks a result's allocation, and each of its bounds against every outcome that it speaks of.
func judgePlan(p *solver.Problem, r solver.Result, outcomes []solver.Outcome) error {
	if err := solver.Validate(p, r.Allocation); err != nil {
		return err
	}
	q, got, enough := p.Question, p.Outcome(r.Allocation), len(p.Demand)
	if q.Serve != nil {
		enough = *q.Serve
	}
	for user, server := range r.Allocation {
		if got.Allocated > enough && server != solver.Cloud && server != q.From[user] {
			return fmt.Errorf("user %d is served beyond the need", user)
		}
	}
	if r.Bounds.MaxAllocated < got.Allocated {
		return fmt.Errorf("%+v exceeds its own bound %+v", got, *r.Bounds)
	}
	for _, o := range outcomes {
		if !q.Allows(o) || min(o.Allocated, enough) < min(got.Allocated, enough) {
			continue
		}
		if min(o.Allocated, enough) > r.Bounds.MaxAllocated || o.ServersUsed < r.Bounds.MinServers || (p.Proves(r) && q.Better(o, got)) {
			return fmt.Errorf("%+v refutes %+v with %+v %v", o, got, *r.Bounds, r.CostBounds)
		}
		for level, cost := range q.Aims() {
			if o.Cost(cost)*(1+1e-12) < r.CostBounds[level] {
				return fmt.Errorf("%+v refutes the bound on %s of %+v: %v", o, cost, got, r.CostBounds)
			}
			if o.Cost(cost) > got.Cost(cost) {
				break
			}
		}
	}
	return nil
}

func describe(q solver.Question) string {
	text := fmt.Sprint(q.Minimise)
	if q.MaxServers != nil {
		text += fmt.Sprint(" on ", *q.MaxServers)
	}
	if q.MaxPrice != nil {
		text += fmt.Sprint(" for ", *q.MaxPrice)
	}
	if q.Serve != nil {
		text += fmt.Sprint(" serving ", *q.Serve)
	}
	return text
}

// Each problem is asked in all 15 orders of aims, and eight problems in a row put each order under every set of caps.
func TestPlansMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range uint64(planProblems) {
		r := rand.New(rand.NewPCG(seed, 3))
		base := withPast(smallProblem(seed), r)
		outcomes := allOutcomes(base)
		for i, aims := range orders(nil) {
			p := ask(base, aims, int(seed)+i, r)
			for name, way := range optimal.PlanWays() {
				check := func(result solver.Result) {
					if err := judgePlan(p, result, outcomes); err != nil {
						t.Errorf("seed %d, %s, %s: %v", seed, describe(p.Question), name, err)
					}
				}
				opts := solver.Options{Seed: seed, Workers: 1, Improved: check}
				if i%4 == 0 {
					opts.Start = p.Question.From
				}
				result := must(way.Solve(t.Context(), p, opts))
				if check(result); t.Failed() {
					return
				}
				if !p.Proves(result) {
					t.Fatalf("seed %d, %s, %s: %+v is not proven by %+v %v", seed, describe(p.Question), name, p.Outcome(result.Allocation), *result.Bounds, result.CostBounds)
				}
			}
		}
	}
}

const planProblems = 600
