package plan

import (
	"cmp"
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// maxPatterns is the most patterns that are worth a column each.
const maxPatterns = 200

// patternSet is [instance.Instance.PatternSet] with the rules that hold for p's question.
func (p *Problem) patternSet(server int, users []int, clock *scheduler.Clock) instance.PatternSet {
	set := instance.PatternSet{Groups: p.Groups(server, users), Rationed: p.rationed(server), Needed: p.free(server)}
	for i := range set.Groups {
		g := &set.Groups[i]
		set.Needed = set.Needed || (len(g.Private) > 0 && !set.Rationed)
		if p.Question.From != nil {
			p.residentsFirst(server, g)
		}
	}
	clock.Spend(200 + 60*len(users))
	set.Patterns = p.undominated(server, set.Groups, p.MaximalPatterns(server, set.Groups, clock), clock)
	if p.Dualised {
		p.applyCharge(server, &set, p.Price[server], p.Price[server])
	} else if s := p.screen; s != nil {
		charge := s.rate * p.costOf(s.by, server)
		p.applyCharge(server, &set, min(charge, float64(len(p.Demand)+1))*(1-rounding)-s.slack, charge*(1+rounding)+s.slack)
	}
	return set
}

// residentsFirst puts the private users whose home is the server before the others. A
// pattern places private users before shared ones, which would cost a move where a
// shared user is at home. There the private newcomers count as shared.
func (p *Problem) residentsFirst(server int, g *instance.Group) {
	var residents, newcomers []int
	for _, user := range g.Private {
		if p.Question.From[user] == server {
			residents = append(residents, user)
		} else {
			newcomers = append(newcomers, user)
		}
	}
	if p.residents(server, g.Shared) > 0 {
		g.Private, g.Shared = residents, slices.Concat(g.Shared, newcomers)
	} else {
		g.Private = append(residents, newcomers...)
	}
}

// residents counts the users whose home is the server.
func (p *Problem) residents(server int, users []int) (count int) {
	for _, user := range users {
		if p.Question.From != nil && p.Question.From[user] == server {
			count++
		}
	}
	return count
}

// stays counts the private users that a pattern keeps at home.
func (p *Problem) stays(server int, groups []instance.Group, pattern instance.Pattern) (count int) {
	for i := 0; i < len(groups) && p.Question.From != nil; i++ {
		count += p.residents(server, groups[i].Private[:pattern.Counts[i]-pattern.Slots[i]])
	}
	return count
}

// undominated drops each pattern that another can always replace: with no fewer users
// and no more moves or, where every user counts, with more users. It returns nil if too many remain.
func (p *Problem) undominated(server int, groups []instance.Group, patterns []instance.Pattern, clock *scheduler.Clock) []instance.Pattern {
	type rated struct {
		instance.Pattern
		stays int
	}
	all, residents := make([]rated, len(patterns)), make([]int, len(groups))
	for i, pattern := range patterns {
		all[i] = rated{pattern, p.stays(server, groups, pattern)}
	}
	for i, g := range groups {
		residents[i] = p.residents(server, g.Shared)
	}
	slices.SortStableFunc(all, func(a, b rated) int {
		return cmp.Or(cmp.Compare(b.Value, a.Value), b.stays-a.stays, slices.Compare(b.Slots, a.Slots))
	})
	kept := all[:0]
	for _, old := range all {
		replaces := func(other rated) bool {
			users, stays := int(other.Value-old.Value), other.stays-old.stays
			for i, slots := range old.Slots {
				users -= max(slots-other.Slots[i], 0)
				stays -= max(min(slots, residents[i])-other.Slots[i], 0)
			}
			return (users >= 0 && stays >= 0) || (users > 0 && p.Question.Serve == nil)
		}
		if clock.Spend(10 * len(kept)); !slices.ContainsFunc(kept, replaces) {
			if kept = append(kept, old); len(kept) > maxPatterns {
				return nil
			}
		}
	}
	for i := range kept {
		patterns[i] = kept[i].Pattern
	}
	return patterns[:len(kept)]
}

// Reduce returns the problem without links that some optimum does not use.
func (p *Problem) Reduce(clock *scheduler.Clock) *Problem {
	// crowd is the number of users from which listing a server's patterns is not worth the time.
	const crowd = 300
	r := p.Asking(p.Question)
	r.Covering = slices.Clone(p.Covering)
	covered, stale := p.Covered(), slices.Repeat([]bool{true}, len(p.Capacity))
	for slices.Contains(stale, true) {
		for server := range stale {
			if !stale[server] {
				continue
			}
			stale[server] = false
			covered[server] = slices.DeleteFunc(covered[server], func(user int) bool { return !slices.Contains(r.Covering[user], server) })
			if clock.Spend(10 * len(covered[server])); len(covered[server]) <= crowd {
				r.dropLinks(server, r.patternSet(server, covered[server], clock), stale)
			}
		}
	}
	return r
}

// dropLinks unlinks the shared users for whom no pattern has a place. Where an open server
// has a place for all in every pattern, it keeps those who have no other home.
func (p *Problem) dropLinks(server int, set instance.PatternSet, stale []bool) {
	for i := 0; i < len(set.Groups) && set.Patterns != nil; i++ {
		shared := set.Groups[i].Shared
		least, most := len(shared), 0
		for _, pattern := range set.Patterns {
			least, most = min(least, pattern.Slots[i]), max(most, pattern.Slots[i])
		}
		for _, user := range shared {
			before, home := p.Covering[user], p.home(user)
			if most == 0 {
				p.Covering[user] = slices.DeleteFunc(slices.Clone(before), func(s int) bool { return s == server })
			} else if least == len(shared) && set.Needed && (home == server || home == solver.Cloud) {
				p.Covering[user] = []int{server}
			}
			if after := p.Covering[user]; len(after) == 1 && len(before) > 1 {
				for _, s := range before {
					stale[s] = true
				}
			}
		}
	}
}
