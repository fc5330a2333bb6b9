package instance

import (
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/pace"
)

// Reduce returns the instance without links that some optimum does not use. It
// has the same users, servers and optimum, and often falls into more pieces.
func (in *Instance) Reduce(clock *pace.Clock) *Instance {
	reduced := *in
	reduced.Covering = slices.Clone(in.Covering)
	r := reducer{Instance: &reduced, covered: in.Covered(), queued: make([]bool, len(in.Capacity))}
	for server := range in.Capacity {
		r.revisit(server)
	}
	for len(r.queue) > 0 {
		server := r.queue[0]
		r.queue, r.queued[server] = r.queue[1:], false
		r.covered[server] = slices.DeleteFunc(r.covered[server], func(user int) bool { return !slices.Contains(r.Covering[user], server) })
		r.apply(server, r.Menu(server, r.covered[server], clock))
	}
	return r.Instance
}

type reducer struct {
	*Instance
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

// apply drops the links that one server's menu shows to be needless.
func (r *reducer) apply(server int, menu Menu) {
	if menu.Patterns == nil {
		return
	}
	for i, group := range menu.Groups {
		least, most := len(group.Shared), 0
		for _, p := range menu.Patterns {
			least, most = min(least, p.Slots[i]), max(most, p.Slots[i])
		}
		for _, user := range group.Shared {
			switch servers := r.Covering[user]; {
			case most == 0: // The server never has a place for them.
				r.Covering[user] = slices.DeleteFunc(slices.Clone(servers), func(s int) bool { return s == server })
				if len(servers) == 2 {
					r.revisit(r.Covering[user][0])
				}
			case least == len(group.Shared) && menu.Needed: // It always has a place for them all.
				r.Covering[user] = []int{server}
				r.revisit(servers...)
			}
		}
	}
}
