package prove

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// graph says, by server, how strongly its load bears on its neighbours', and whether the incumbent closes it.
// It only chooses the clusters: any choice gives true bounds.
type graph struct {
	ties   [][]tie
	volume []float64
	// A half has at least leastVolume, and a ratio cut below weakRatio.
	leastVolume, weakRatio float64
}

type tie struct {
	server   int
	strength float64
}

const (
	// A bottleneck's server has next to no room to pass on, so its ties count for this much.
	bottleneckTie = 0.1
	// Halves are grown from so many seeds.
	seeds = 24
)

// newGraph lets each user spread a strength of 1 from each of its servers over its others.
func (m *model) newGraph(b bottlenecks) graph {
	factor := func(server int) float64 {
		if b[server] != none {
			return bottleneckTie
		}
		return 1
	}
	g := graph{ties: make([][]tie, len(m.sites)), volume: make([]float64, len(m.sites)), leastVolume: 2.5, weakRatio: 2.4}
	strength := make([]float64, len(m.sites))
	for server, s := range m.sites {
		for _, f := range slices.Concat(s.flows...) {
			class := m.classes[f.class]
			for _, other := range class.Servers {
				if other == server {
					continue
				}
				if strength[other] == 0 {
					g.ties[server] = append(g.ties[server], tie{server: other})
				}
				strength[other] += float64(len(class.Users)) / float64(len(class.Servers)-1)
			}
			m.clock.Spend(10 * len(class.Servers))
		}
		for i, t := range g.ties[server] {
			g.ties[server][i].strength, strength[t.server] = strength[t.server]*factor(server)*factor(t.server), 0
		}
	}
	return g
}

// bisect returns two weakly tied halves of these servers, the one of less volume first, or nil.
// It grows sets greedily, and takes the least ratio cut: the ties between halves of the volumes a and b, times 1/a + 1/b.
func (g graph) bisect(servers []int, clock *scheduler.Clock, random *rand.Rand) (halves [][]int) {
	degree, total := g.within(servers)
	least, starts := g.weakRatio, random.Perm(len(servers))
	for _, next := range starts[:min(len(starts), seeds)] {
		order, pull := slices.Clone(servers), make([]float64, len(g.ties))
		cut, inside := 0.0, 0.0
		for n := range order {
			order[n], order[next] = order[next], order[n]
			server := order[n]
			cut, inside = cut+degree[server]-2*pull[server], inside+g.volume[server]
			if ratio := cut * (1/inside + 1/(total-inside)); min(inside, total-inside) >= g.leastVolume && ratio < least {
				if halves, least = [][]int{slices.Clone(order[:n+1]), slices.Clone(order[n+1:])}, ratio; 2*inside > total {
					slices.Reverse(halves)
				}
			}
			for _, t := range g.ties[server] {
				pull[t.server] += t.strength
			}
			for i, most := n+1, -1.0; i < len(order); i++ {
				if share := pull[order[i]] / (degree[order[i]] + 1); share > most {
					next, most = i, share
				}
			}
			clock.Spend(20 + 2*(len(order)-n))
		}
	}
	return halves
}

// within sums each server's ties to these servers, and their volumes.
func (g graph) within(servers []int) (degree []float64, volume float64) {
	degree = make([]float64, len(g.ties))
	for _, server := range servers {
		volume += g.volume[server]
		for _, t := range g.ties[server] {
			degree[t.server] += t.strength
		}
	}
	return degree, volume
}
