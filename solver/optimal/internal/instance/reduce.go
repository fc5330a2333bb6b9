package instance

import (
	"slices"

	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// crowd is the number of users from which a server's pattern set is not worth the time.
const crowd = 300

// Components reduces the instance and splits it. The allocation is changed into one of the components that is at least as good.
// All servers that share nobody and serve everybody count as one component, which counting proves.
func (in *Instance) Components(a solver.Allocation, clock *scheduler.Clock) []*Instance {
	reduced := in.reduce(a, clock)
	unsettled := make([]bool, len(in.Capacity))
	for user, server := range reduced.Legal(a) {
		if servers := reduced.Covering[user]; len(servers) > 1 || server == solver.Cloud {
			for _, server := range servers {
				unsettled[server] = true
			}
		}
	}
	sets, first := NewSets(len(in.Capacity)), slices.Index(unsettled, false)
	for server := range sets {
		if !unsettled[server] {
			sets.Join(first, server)
		}
	}
	return reduced.split(sets)
}

// reduce returns the instance without links that some optimum does not use. It
// has the same users, servers and optimum, and often falls into more components.
func (in *Instance) reduce(a solver.Allocation, clock *scheduler.Clock) *Instance {
	reduced := *in
	reduced.Covering = slices.Clone(in.Covering)
	r := reducer{Instance: &reduced, carried: a, covered: in.Covered(), queued: make([]bool, len(in.Capacity))}
	for server := range in.Capacity {
		r.revisit(server)
	}
	for len(r.queue) > 0 {
		server := r.queue[0]
		r.queue, r.queued[server] = r.queue[1:], false
		r.covered[server] = slices.DeleteFunc(r.covered[server], func(user int) bool { return !slices.Contains(r.Covering[user], server) })
		if clock.Spend(10 * len(r.covered[server])); len(r.covered[server]) > crowd {
			continue
		}
		if set := r.PatternSet(server, r.covered[server], clock); set.Patterns != nil {
			r.apply(server, set)
		}
	}
	return r.Instance
}

type reducer struct {
	*Instance
	carried solver.Allocation
	covered [][]int
	queue   []int
	queued  []bool
}

func (r *reducer) revisit(servers ...int) {
	for _, server := range servers {
		if !r.queued[server] {
			r.queue, r.queued[server] = append(r.queue, server), true
		}
	}
}

// apply drops the links that one server's pattern set shows to be needless.
func (r *reducer) apply(server int, set PatternSet) {
	conformed := false
	conform := func() {
		if !conformed {
			r.conform(server, set)
			conformed = true
		}
	}
	for i, group := range set.Groups {
		least, most, places := len(group.Shared), 0, 0
		for _, p := range set.Patterns {
			least, most, places = min(least, p.Slots[i]), max(most, p.Slots[i]), max(places, p.Counts[i])
		}
		for _, user := range group.Private[min(places, len(group.Private)):] {
			conform()
			r.Covering[user] = nil
		}
		never, always := most == 0, least == len(group.Shared) && set.Needed
		if len(group.Shared) == 0 || (!never && !always) {
			continue
		}
		conform()
		for _, user := range group.Shared {
			servers := r.Covering[user]
			if always {
				r.Covering[user], r.carried[user] = []int{server}, server
				r.revisit(servers...)
				continue
			}
			r.Covering[user] = slices.DeleteFunc(slices.Clone(servers), func(s int) bool { return s == server })
			if len(servers) == 2 {
				r.revisit(r.Covering[user][0])
			}
		}
	}
}

// conform gives the server, in the carried allocation, the pattern that keeps the most weight.
func (r *reducer) conform(server int, set PatternSet) {
	present := make([]int, len(set.Groups))
	for i, group := range set.Groups {
		for _, user := range group.Shared {
			if r.carried[user] == server {
				present[i]++
			}
		}
	}
	best, most := Pattern{}, -1.0
	for _, p := range set.Patterns {
		kept := p.Value
		for i, group := range set.Groups {
			kept += float64(min(present[i], p.Slots[i])) * r.Kinds[group.Kind].Weight
		}
		if kept > most {
			best, most = p, kept
		}
	}
	for i, group := range set.Groups {
		for n, user := range group.Private {
			if r.carried[user] = server; n >= best.Counts[i]-best.Slots[i] {
				r.carried[user] = solver.Cloud
			}
		}
		for _, user := range group.Shared {
			if r.carried[user] == server && present[i] > best.Slots[i] {
				r.carried[user] = solver.Cloud
				present[i]--
			}
		}
	}
}
