// Package knapsack finds the inequalities that hold for every load of one server
// whose loads are too many to list.
package knapsack

import (
	"cmp"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Knapsack is a server in whole numbers. A load is a count of each item.
type Knapsack struct {
	// Sizes gives each item's use of each resource, and Most its largest count.
	Sizes [][]int
	Most  []int
	Room  []int
}

// maxSteps is where the search for the best load gives up.
const maxSteps = 20_000

// packer finds the load of the greatest value by branch and bound, in integer
// arithmetic. Its bound is the fractional optimum for one blend of the resources.
type packer struct {
	*Knapsack
	clock *scheduler.Clock
	blend []int // by resource
	bulk  []int // by item: its blended size

	values, order, left []int
	load, bestLoad      []int
	best, steps         int
}

// pack returns the greatest value of a load within the room, if that is above
// floor, and else floor. If it had to give up, ok is false.
func (p *packer) pack(values, room []int, floor int) (best int, ok bool) {
	p.values, p.best, p.steps = values, floor, 0
	p.order, p.left = p.order[:0], append(p.left[:0], room...)
	for item, value := range values {
		if value > 0 {
			p.order = append(p.order, item)
		}
	}
	slices.SortFunc(p.order, func(a, b int) int {
		return cmp.Or(cmp.Compare(values[b]*p.bulk[a], values[a]*p.bulk[b]), a-b)
	})
	p.fill(0, 0, p.blended(room))
	p.clock.Spend(50*len(p.order) + 40*p.steps)
	return p.best, p.steps <= maxSteps
}

func (p *packer) blended(amounts []int) int {
	sum := 0
	for k, amount := range amounts {
		sum += p.blend[k] * amount
	}
	return sum
}

// fill tries every count of the items from this place in the order on.
func (p *packer) fill(place, value, space int) {
	if value > p.best {
		p.best = value
		copy(p.bestLoad, p.load)
	}
	if p.steps++; place == len(p.order) || p.steps > maxSteps {
		return
	}
	item := p.order[place]
	count := p.Most[item]
	for k, size := range p.Sizes[item] {
		if size*count > p.left[k] {
			count = p.left[k] / size
		}
	}
	p.add(item, count)
	// Later items are worth less for their bulk, so the bound only falls with the count.
	for ; ; count-- {
		worth, rest := value+count*p.values[item], space-count*p.bulk[item]
		if worth+p.bound(place+1, rest) <= p.best {
			break
		}
		if p.fill(place+1, worth, rest); count == 0 {
			break
		}
		p.add(item, -1)
	}
	p.add(item, -count)
}

func (p *packer) add(item, count int) {
	p.load[item] += count
	for k, size := range p.Sizes[item] {
		p.left[k] -= count * size
	}
}

// bound is the most that the items from this place on are worth in a blended space, if the last may be cut.
func (p *packer) bound(place, space int) int {
	worth := 0
	for _, item := range p.order[place:] {
		all := p.Most[item] * p.bulk[item]
		if all > space {
			return worth + p.values[item]*space/p.bulk[item]
		}
		worth, space = worth+p.Most[item]*p.values[item], space-all
	}
	return worth
}
