package plan

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
)

// knapsack is one server's choice of a load in a [dual].
type knapsack struct {
	// worth bounds the value of any load, and load lists one that attains it, whose last user may count in part.
	worth float64
	load  []int
	last  float64
	// usage is how much the server has been in use in the last steps.
	usage float64
	// work is about what one solution takes.
	work int

	// With patterns, each group has the users of one kind, and most is the largest count of it in any pattern.
	patterns []instance.Pattern
	groups   [][]item
	most     []int
	// Without, there is one group, and the resources are blended into one by weights that sum to 1.
	weights []float64
}

// item is a user as a knapsack sees it. In a group with patterns, sum adds up the values of the items up to this one.
type item struct {
	user      int
	key, size float64
	sum       float64
}

func newKnapsack(set instance.PatternSet, resources int) knapsack {
	r := knapsack{patterns: set.Patterns, work: 2 * len(set.Patterns) * len(set.Groups)}
	for g, group := range set.Groups {
		var items []item
		for _, user := range slices.Concat(group.Private, group.Shared) {
			items = append(items, item{user: user})
		}
		r.groups, r.most, r.work = append(r.groups, items), append(r.most, 0), r.work+20*len(items)
		for _, pattern := range set.Patterns {
			r.most[g] = max(r.most[g], pattern.Counts[g])
		}
	}
	if r.patterns == nil {
		r.groups, r.weights = [][]item{slices.Concat(r.groups...)}, slices.Repeat([]float64{1 / float64(resources)}, resources)
	}
	return r
}

// lead moves the n items with the largest keys to the front, in order. That takes one
// pass if they are there already, as they nearly are from the step before.
func lead(items []item, n int) {
	for i := 1; i < len(items) && n > 0; i++ {
		at := min(i, n)
		if moving := items[i]; moving.key > items[at-1].key {
			items[i] = items[min(at, n-1)]
			for at = min(at, n-1); at > 0 && moving.key > items[at-1].key; at-- {
				items[at] = items[at-1]
			}
			items[at] = moving
		}
	}
}

// bestPattern fills each pattern with the most valuable users of each kind, and keeps the best.
func (r *knapsack) bestPattern(mu []float64) {
	for g, items := range r.groups {
		for i := range items {
			items[i].key = 1 - mu[items[i].user]
		}
		lead(items, r.most[g])
		sum := 0.0
		for i := range items[:r.most[g]] {
			sum += items[i].key
			items[i].sum = sum
		}
	}
	var best []int
	r.worth, r.load, r.last = 0, r.load[:0], 1
	for _, pattern := range r.patterns {
		worth := 0.0
		for g, count := range pattern.Counts {
			if count > 0 {
				worth += r.groups[g][count-1].sum
			}
		}
		if worth > r.worth {
			r.worth, best = worth, pattern.Counts
		}
	}
	for g, count := range best {
		for _, it := range r.groups[g][:count] {
			r.load = append(r.load, it.user)
		}
	}
}

// bestBlend is Dantzig's bound for the blended resource, of which every legal load takes at most 1: the densest
// users first, and the last in part. It then shifts weight, by a step size, to the resources that this load overdraws.
func (r *knapsack) bestBlend(mu []float64, demand [][]float64, capacity []float64, stepSize float64) {
	items, scale := r.groups[0], make([]float64, len(capacity))
	for k := range scale {
		scale[k] = r.weights[k] / (capacity[k] + solver.Tolerance)
	}
	for i := range items {
		it := &items[i]
		it.size = 0
		for k, amount := range demand[it.user] {
			it.size += scale[k] * amount
		}
		it.key = (1 - mu[it.user]) / max(it.size, 1e-300)
	}
	sorted, room := 0, 1+rounding
	ahead := len(r.load) + 2
	r.worth, r.load, r.last = 0, r.load[:0], 1
	for i := 0; i < len(items) && room >= 0; i++ {
		if i == sorted {
			lead(items[i:], min(ahead, len(items)-i))
			sorted, ahead = i+ahead, 2*ahead
		}
		it := items[i]
		if it.size > room {
			r.last = room / it.size
		}
		r.worth, r.load, room = r.worth+r.last*(1-mu[it.user]), append(r.load, it.user), room-it.size
	}
	total := 0.0
	for k := range r.weights {
		drawn := 0.0
		for i, user := range r.load {
			drawn += r.part(i) * demand[user][k] / (capacity[k] + solver.Tolerance)
		}
		r.weights[k] = max(r.weights[k]*math.Exp(stepSize*min(drawn-1, 1)), 1e-3)
		total += r.weights[k]
	}
	for k := range r.weights {
		r.weights[k] /= total
	}
}

// part is how much of the user at a place in the load counts.
func (r *knapsack) part(place int) float64 {
	if place == len(r.load)-1 {
		return r.last
	}
	return 1
}
