package instance

import (
	"slices"
	"sync"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Limits on listing a server's patterns. With more than FewKinds, only a short list is of any use.
const (
	maxSteps  = 4500
	shortList = 250
	maxGroups = 40
)

// lister finds the patterns to which no user can be added.
type lister struct {
	in     *Instance
	groups []Group
	counts []int
	rooms  rooms
	steps  int
	// found has its counts and slots in block.
	found []Pattern
	block []int
}

// listers keeps their memory, since most patterns that are listed are dropped at once.
var listers = sync.Pool{New: func() any { return new(lister) }}

func newLister(in *Instance, server int, groups []Group) *lister {
	l, _ := listers.Get().(*lister)
	l.in, l.groups, l.steps, l.found, l.block = in, groups, 0, l.found[:0], l.block[:0]
	l.counts = slices.Grow(l.counts[:0], len(groups))[:len(groups)]
	l.rooms.begin(in.Capacity[server])
	return l
}

// list returns nil if there are too many. The patterns are good until the lister is put back.
func (l *lister) list(clock *scheduler.Clock) []Pattern {
	if l.in.Patternless {
		return nil
	}
	complete := l.everyoneFits()
	if !complete && len(l.groups) <= maxGroups {
		complete, _ = l.fill(0)
	}
	if clock.Spend(40*l.steps + 100*len(l.found)); !complete {
		return nil
	}
	return l.found
}

// copied moves patterns out of a lister's memory.
func copied(patterns []Pattern) []Pattern {
	if patterns == nil {
		return nil
	}
	patterns, n := slices.Clone(patterns), len(patterns[0].Counts)
	block := make([]int, 0, 2*n*len(patterns))
	for i := range patterns {
		p, first := &patterns[i], len(block)
		block = append(append(block, p.Counts...), p.Slots...)
		p.Counts, p.Slots = block[first:first+n], block[first+n:]
	}
	return patterns
}

func (l *lister) demand(group int) []float64 { return l.in.Kinds[l.groups[group].Kind].Demand }

// take adds as many of a group as fit, and reports whether that is all.
func (l *lister) take(group int) bool {
	demand, size, count := l.demand(group), l.groups[group].Size(), 0
	for ; count < size && l.rooms.fits(demand); count++ {
		l.rooms.push(demand)
	}
	l.counts[group], l.steps = count, l.steps+count
	return count == size
}

func (l *lister) everyoneFits() bool {
	all := true
	for group := 0; all && group < len(l.groups); group++ {
		all = l.take(group)
	}
	if all {
		l.note()
	}
	l.rooms.empty()
	return all
}

// fill tries every count for the groups from this one on. It reports whether it got through, and whether they all fit together.
func (l *lister) fill(group int) (complete, allFit bool) {
	if l.steps++; l.steps > maxSteps || (l.steps > shortList && len(l.groups) > FewKinds) {
		return false, false
	}
	if group == len(l.groups) {
		if l.isMaximal() {
			l.note()
		}
		return true, true
	}
	for whole := l.take(group); ; whole = false {
		complete, restFits := l.fill(group + 1)
		if !complete {
			return false, false
		}
		// If all later users fit already, fewer of this group would only leave room.
		if l.counts[group] == 0 || restFits {
			l.rooms.pop(l.counts[group])
			return true, whole && restFits
		}
		l.counts[group]--
		l.rooms.pop(1)
	}
}

func (l *lister) isMaximal() bool {
	for group, count := range l.counts {
		if count < l.groups[group].Size() && l.rooms.fits(l.demand(group)) {
			return false
		}
	}
	return true
}

func (l *lister) note() {
	first, value := len(l.block), 0.0
	l.block = append(l.block, l.counts...)
	for i, count := range l.counts {
		g := &l.groups[i]
		private := min(count, len(g.Private))
		l.block = append(l.block, count-private)
		value += float64(private) * l.in.Kinds[g.Kind].Weight
	}
	middle := first + len(l.counts)
	l.found = append(l.found, Pattern{l.block[first:middle], l.block[middle:], value})
}
