package instance

import (
	"slices"

	"github.com/eualab/eualab/solver"
)

// Pooled returns a relaxation in which every user may go wherever one of its kind may.
// Every allocation is one of the result, whose integer program has one class for each kind.
// It is nil unless that is far smaller and, with coverage so dense, probably as good.
func (in *Instance) Pooled() *Instance {
	const mostKinds, density = 12, 4
	if density*in.Links() < len(in.Demand)*len(in.Capacity) {
		return nil
	}
	reached := map[int][]bool{}
	for user, kind := range in.Kind {
		if reached[kind] == nil {
			if reached[kind] = make([]bool, len(in.Capacity)); len(reached) > mostKinds {
				return nil
			}
		}
		for _, server := range in.Covering[user] {
			reached[kind][server] = true
		}
	}
	pooled := *in
	pooled.Covering = make([][]int, len(in.Demand))
	lists := map[int][]int{}
	for user, kind := range in.Kind {
		if lists[kind] == nil {
			for server, reaches := range reached[kind] {
				if reaches {
					lists[kind] = append(lists[kind], server)
				}
			}
		}
		pooled.Covering[user] = lists[kind]
	}
	return &pooled
}

// Unpool gives each server no more of each kind than an allocation of [Instance.Pooled]
// does, from the users whom it really covers. Those with the least choice go first.
func (in *Instance) Unpool(pooled solver.Allocation) solver.Allocation {
	quota := map[int][]int{}
	users := make([]int, len(pooled))
	for user, server := range pooled {
		if users[user] = user; quota[in.Kind[user]] == nil {
			quota[in.Kind[user]] = make([]int, len(in.Capacity))
		}
		if server != solver.Cloud {
			quota[in.Kind[user]][server]++
		}
	}
	slices.SortStableFunc(users, func(a, b int) int { return len(in.Covering[a]) - len(in.Covering[b]) })
	a := solver.NewAllocation(len(pooled))
	for _, user := range users {
		left, most := quota[in.Kind[user]], 0
		for _, server := range in.Covering[user] {
			if left[server] > most {
				a[user], most = server, left[server]
			}
		}
		if most > 0 {
			left[a[user]]--
		}
	}
	return a
}
