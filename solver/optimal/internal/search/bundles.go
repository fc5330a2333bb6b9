package search

import (
	"math/bits"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/branchless"
)

// Where servers must be filled to the brim in every resource, hardly any swap of one user for one fits.
// Two servers have tens of thousands of exchanges of up to three for up to three, and among those some do.
// They are not tried one by one: an exchange that pays lies in a box, which an index by resource finds.

const (
	// A bundle has up to bundleUsers, and a server offers up to mostBundles.
	bundleUsers, mostBundles = 3, 256
	// bundlePartners is how many other servers one step tries.
	bundlePartners = 8
	// levels is the number of steps in which a resource's amounts are indexed.
	levels = 32
)

// bundles lists subsets of a few of a server's users. The first is empty.
type bundles struct {
	users []int
	// By bundle: a bit for each of its users, and their size in each resource.
	members []uint32
	size    []float64
}

// bundleSet has a bit for each bundle.
type bundleSet [mostBundles / 64]uint64

// axis indexes bundles by their size in one resource.
type axis struct {
	perUnit float64
	// below has, for each level, the bundles on lower ones.
	below [levels + 1]bundleSet
}

func (a *axis) level(size float64) int {
	if level := size * a.perUnit; level > 0 {
		return int(min(level, levels-1))
	}
	return 0
}

// keepBetween drops from set the bundles whose size is well outside a range.
func (a *axis) keepBetween(least, most float64, set *bundleSet) {
	under, upTo := &a.below[a.level(least)], &a.below[a.level(most)+1]
	for w := range set {
		set[w] &= upTo[w] &^ under[w]
	}
}

// gather lists the bundles of some of a server's users whom another server covers.
func (p *Packer) gather(b *bundles, from, to int) {
	b.users, b.members, b.size = b.users[:0], append(b.members[:0], 0), append(b.size[:0], make([]float64, p.resources)...)
	members, seen := p.members[from], 0
	for first := p.random.IntN(len(members) + 1); seen < len(members) && len(b.members) < mostBundles; seen++ {
		user := members[(first+seen)%len(members)]
		if _, covers := slices.BinarySearch(p.Covering[user], to); !covers {
			continue
		}
		size := p.of(p.size, user)
		for earlier, set := range b.members {
			if bits.OnesCount32(set) < bundleUsers && len(b.members) < mostBundles {
				b.members = append(b.members, set|1<<len(b.users))
				for k, amount := range p.of(b.size, earlier) {
					b.size = append(b.size, size[k]+amount)
				}
			}
		}
		b.users = append(b.users, user)
	}
	p.clock.Spend(20*seen + 2*len(b.size))
}

// indexBundles fills the axes.
func (p *Packer) indexBundles(b *bundles) {
	p.axes = slices.Grow(p.axes[:0], p.resources)[:p.resources]
	for k := range p.axes {
		a, top := &p.axes[k], slight
		for i := range b.members {
			top += branchless.Positive(b.size[i*p.resources+k] - top)
		}
		*a = axis{perUnit: levels / top}
		for i := range b.members {
			a.below[a.level(b.size[i*p.resources+k])+1][i>>6] |= 1 << (i & 63)
		}
		for level := range levels {
			for w := range a.below[level] {
				a.below[level+1][w] |= a.below[level][w]
			}
		}
	}
	p.clock.Spend(3 * (p.resources*levels + len(b.size)))
}

// exchangeBundles lowers the sum by an exchange with one of the servers that the survey reached, if it can.
func (p *Packer) exchangeBundles(server int) bool {
	first := p.random.IntN(len(p.reached) + 1)
	for i := range min(len(p.reached), bundlePartners) {
		to := p.reached[(first+i)%len(p.reached)]
		if to == p.cloud {
			continue
		}
		if out, in := p.bestBundles(server, to); out|in != 0 {
			p.moveBundle(&p.out, out, to)
			p.moveBundle(&p.in, in, server)
			return true
		}
	}
	return false
}

func (p *Packer) moveBundle(b *bundles, members uint32, to int) {
	for ; members != 0; members &= members - 1 {
		p.move(b.users[bits.TrailingZeros32(members)], to)
	}
}

// bestBundles returns the members of the exchange that lowers the sum most, or none.
//
// Let two servers have the excesses h and t of a resource, and the penalties a and b. Sending d from the first to the second
// costs a·max(h − d, 0) + b·max(t + d, 0), which is at least the floor min(a, b)·max(h + t, 0). With all other resources
// at their floors this one may cost some c, so h − c/a < d < c/b − t.
func (p *Packer) bestBundles(server, to int) (bestOut, bestIn uint32) {
	h, t, a, b := p.of(p.excess, server), p.of(p.excess, to), p.of(p.penalty, server), p.of(p.penalty, to)
	cost := func(k int, d float64) float64 {
		return a[k]*branchless.Positive(h[k]-d) + b[k]*branchless.Positive(t[k]+d)
	}
	floor := func(k int) float64 { return min(a[k], b[k]) * branchless.Positive(h[k]+t[k]) }
	least, floors := -slight, 0.0
	for k := range h {
		least, floors = least+cost(k, 0)*(1-slight), floors+floor(k)
	}
	if !(floors < least) {
		return 0, 0
	}
	p.gather(&p.out, server, to)
	p.gather(&p.in, to, server)
	p.indexBundles(&p.in)
	tried := 0
	for o := range p.out.members {
		out, box := p.of(p.out.size, o), p.axes[0].below[levels]
		for k, size := range out {
			allowed := least - floors + floor(k)
			p.axes[k].keepBetween(size-(allowed/b[k]-t[k]), size-(h[k]-allowed/a[k]), &box)
		}
		for w, word := range box {
			for ; word != 0; word &= word - 1 {
				n, sum := w<<6|bits.TrailingZeros64(word), 0.0
				for k, in := range p.of(p.in.size, n) {
					sum += cost(k, out[k]-in)
				}
				if tried++; sum < least {
					least, bestOut, bestIn = sum, p.out.members[o], p.in.members[n]
				}
			}
		}
	}
	p.clock.Spend(8*len(p.out.size) + 3*p.resources*tried)
	return bestOut, bestIn
}
