package instance

import (
	"cmp"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Group is the users of one kind that a server covers.
type Group struct {
	Kind int
	// Private users have no other server; Shared ones do.
	Private, Shared []int
}

// Size counts the group's users.
func (g Group) Size() int { return len(g.Private) + len(g.Shared) }

// Pattern is a way to fill a server. In each group, private users come first.
type Pattern struct {
	// Counts gives the places for each group, and Slots those left for shared users.
	Counts, Slots []int
	// Value is the weight of the private users.
	Value float64
}

// PatternSet is what a server can do.
type PatternSet struct {
	Groups []Group
	// Patterns is nil if there are too many. Otherwise some optimum fills every
	// server in use within one of its patterns.
	Patterns []Pattern
	// Needed says that the server is in use in some optimum, with all others that are needed.
	Needed bool
	// Rationed says that a cap may keep the server closed although it could serve one more.
	Rationed bool
}

// FewKinds is the number of kinds up to which many patterns still describe a server better than cuts do.
const FewKinds = 5

// Limits on listing a server's patterns. With more than FewKinds, only a short list is of any use.
const (
	maxPatterns = 200
	maxSteps    = 6000
	shortList   = 800
	maxGroups   = 40
)

// PatternSet lists the ways to fill a server with the given users.
func (in *Instance) PatternSet(server int, users []int, clock *scheduler.Clock) PatternSet {
	set := PatternSet{Groups: in.Groups(server, users), Needed: !in.Lexicographic}
	for _, g := range set.Groups {
		// An allocation that left the server unused could serve one more.
		set.Needed = set.Needed || len(g.Private) > 0
	}
	clock.Spend(200 + 60*len(users))
	if kept := in.undominated(in.MaximalPatterns(server, set.Groups, clock), set.Groups, clock); len(kept) <= maxPatterns {
		set.Patterns = kept
	}
	return set
}

// MaximalPatterns lists every pattern to which no user of the groups can be added, or nil if there are too many.
func (in *Instance) MaximalPatterns(server int, groups []Group, clock *scheduler.Clock) []Pattern {
	if in.Patternless {
		return nil
	}
	l := lister{in: in, groups: groups, counts: make([]int, len(groups)), rooms: newRooms(in.Capacity[server])}
	complete := l.everyoneFits() || (len(l.groups) <= maxGroups && l.fill(0))
	if clock.Spend(40*l.steps + 100*len(l.found)); !complete {
		return nil
	}
	return l.found
}

// Groups sorts users into kinds, the largest demand first.
func (in *Instance) Groups(server int, users []int) []Group {
	var groups []Group
	place := map[int]int{}
	for _, user := range users {
		at, ok := place[in.Kind[user]]
		if !ok {
			at, place[in.Kind[user]] = len(groups), len(groups)
			groups = append(groups, Group{Kind: in.Kind[user]})
		}
		if len(in.Covering[user]) == 1 {
			groups[at].Private = append(groups[at].Private, user)
		} else {
			groups[at].Shared = append(groups[at].Shared, user)
		}
	}
	share := func(g Group) (sum float64) {
		for k, amount := range in.Kinds[g.Kind].Demand {
			sum += amount / (in.Capacity[server][k] + solver.Tolerance)
		}
		return sum
	}
	slices.SortFunc(groups, func(a, b Group) int { return cmp.Or(cmp.Compare(share(b), share(a)), a.Kind-b.Kind) })
	return groups
}

// lister finds the patterns to which no user can be added.
type lister struct {
	in     *Instance
	groups []Group
	counts []int
	rooms  rooms
	found  []Pattern
	steps  int
}

func (l *lister) demand(group int) []float64 { return l.in.Kinds[l.groups[group].Kind].Demand }

// take adds as many of a group as fit.
func (l *lister) take(group int) {
	for l.counts[group] = 0; l.counts[group] < l.groups[group].Size() && l.rooms.fits(l.demand(group)); l.counts[group]++ {
		l.rooms.push(l.demand(group))
		l.steps++
	}
}

func (l *lister) everyoneFits() bool {
	all := true
	for group := 0; all && group < len(l.groups); group++ {
		l.take(group)
		all = l.counts[group] == l.groups[group].Size()
	}
	if all {
		l.note()
	}
	l.rooms.empty()
	return all
}

// fill tries every count for the groups from this one on, and reports whether it got through.
func (l *lister) fill(group int) bool {
	if l.steps++; l.steps > maxSteps || (l.steps > shortList && len(l.groups) > FewKinds) {
		return false
	}
	if group == len(l.groups) {
		for g, count := range l.counts {
			if count < l.groups[g].Size() && l.rooms.fits(l.demand(g)) {
				return true
			}
		}
		l.note()
		return true
	}
	l.take(group)
	for l.fill(group + 1) {
		// If all later users fit already, fewer of this group would only leave room.
		if l.counts[group] == 0 || l.restFits(group+1) {
			l.rooms.pop(l.counts[group])
			return true
		}
		l.counts[group]--
		l.rooms.pop(1)
	}
	return false
}

func (l *lister) restFits(first int) bool {
	taken, all := 0, true
	for group := first; all && group < len(l.groups); group++ {
		l.take(group)
		taken += l.counts[group]
		all = l.counts[group] == l.groups[group].Size()
	}
	l.rooms.pop(taken)
	return all
}

func (l *lister) note() {
	n := len(l.groups)
	both := make([]int, 2*n)
	p := Pattern{Counts: both[:n], Slots: both[n:]}
	for i, g := range l.groups {
		private := min(l.counts[i], len(g.Private))
		p.Counts[i], p.Slots[i] = l.counts[i], l.counts[i]-private
		p.Value += float64(private) * l.in.Kinds[g.Kind].Weight
	}
	l.found = append(l.found, p)
}

// undominated drops each pattern that another can always replace: one whose
// private users outweigh the first's by at least the shared users that it could lose.
func (in *Instance) undominated(patterns []Pattern, groups []Group, clock *scheduler.Clock) []Pattern {
	slices.SortStableFunc(patterns, func(a, b Pattern) int {
		return cmp.Or(cmp.Compare(b.Value, a.Value), slices.Compare(b.Slots, a.Slots))
	})
	kept := patterns[:0]
	for _, p := range patterns {
		replaces := func(other Pattern) bool {
			gain := other.Value - p.Value
			for i, slots := range p.Slots {
				if lost := slots - other.Slots[i]; lost > 0 {
					if gain -= float64(lost) * in.Kinds[groups[i].Kind].Weight; gain < 0 {
						return false
					}
				}
			}
			return true
		}
		clock.Spend(10 * len(kept))
		if !slices.ContainsFunc(kept, replaces) {
			if kept = append(kept, p); len(kept) > maxPatterns {
				break
			}
		}
	}
	return kept
}
