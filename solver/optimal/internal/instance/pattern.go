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

// maxPatterns is the most that a set has.
const maxPatterns = 200

// PatternSet lists the ways to fill a server with the given users.
func (in *Instance) PatternSet(server int, users []int, clock *scheduler.Clock) PatternSet {
	set := PatternSet{Groups: in.Groups(server, users), Needed: !in.Lexicographic}
	for _, g := range set.Groups {
		// An allocation that left the server unused could serve one more.
		set.Needed = set.Needed || len(g.Private) > 0
	}
	clock.Spend(200 + 60*len(users))
	l := newLister(in, server, set.Groups)
	defer listers.Put(l)
	if kept := in.undominated(l.list(clock), set.Groups, clock); len(kept) <= maxPatterns {
		set.Patterns = copied(kept)
	}
	return set
}

// MaximalPatterns lists every pattern to which no user of the groups can be added, or nil if there are too many.
func (in *Instance) MaximalPatterns(server int, groups []Group, clock *scheduler.Clock) []Pattern {
	l := newLister(in, server, groups)
	defer listers.Put(l)
	return copied(l.list(clock))
}

// Groups sorts users into kinds, the largest demand first.
func (in *Instance) Groups(server int, users []int) []Group {
	c := newCensus(in)
	defer c.release()
	kinds := c.count(users)
	for i, t := range kinds {
		for k, amount := range in.Kinds[t.kind].Demand {
			kinds[i].size += amount / (in.Capacity[server][k] + solver.Tolerance)
		}
	}
	slices.SortFunc(kinds, func(a, b tally) int { return cmp.Or(cmp.Compare(b.size, a.size), a.kind-b.kind) })
	groups, block := make([]Group, len(kinds)), make([]int, len(users))
	for i, t := range kinds {
		c.place[t.kind] = int32(i + 1)
		groups[i], block = Group{t.kind, block[:0:t.private], block[t.private:t.private:t.users]}, block[t.users:]
	}
	for _, user := range users {
		if g := &groups[c.place[in.Kind[user]]-1]; len(in.Covering[user]) == 1 {
			g.Private = append(g.Private, user)
		} else {
			g.Shared = append(g.Shared, user)
		}
	}
	return groups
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
