package instance

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver"
)

// Volume bounds servers by one resource.
type Volume struct {
	// supply[k] is the most that k+1 servers have.
	supply []float64
	// sizes ascend, after one that has no users.
	sizes []size
}

// size is an amount that some users take. With all smaller ones they are so many users, who need so much.
type size struct {
	amount, need float64
	users        int
}

// NewVolume takes the users' sizes, none negative, and the servers' supplies, in any order.
func NewVolume(sizes, supplies []float64) Volume {
	v := newVolume(slices.Clone(supplies), 0)
	for _, amount := range slices.Sorted(slices.Values(sizes)) {
		v.add(amount, 1)
	}
	return v
}

func newVolume(supplies []float64, kinds int) Volume {
	slices.Sort(supplies)
	slices.Reverse(supplies)
	return Volume{runningSums(supplies), make([]size, 1, 1+kinds)}
}

// add takes users who are no smaller than those before.
func (v *Volume) add(amount float64, users int) {
	last := v.sizes[len(v.sizes)-1]
	if last.amount == amount && last.users > 0 {
		v.sizes = v.sizes[:len(v.sizes)-1]
	}
	v.sizes = append(v.sizes, size{amount, last.need + amount*float64(users), last.users + users})
}

// MinServers is needed by any allocation of at least this many users.
func (v Volume) MinServers(users int) int {
	if users == 0 {
		return 0
	}
	i, _ := slices.BinarySearchFunc(v.sizes, users, func(s size, users int) int { return s.users - users })
	need := v.sizes[i-1].need + v.sizes[i].amount*float64(users-v.sizes[i-1].users)
	tooSmall, _ := slices.BinarySearch(v.supply, min(need, math.MaxFloat64)/generous)
	return tooSmall + 1
}

// volumes adds up the largest capacities, and the smallest demands of users who have a server.
func (in *Instance) volumes() []Volume {
	c := newCensus(in)
	defer c.release()
	for user, servers := range in.Covering {
		if len(servers) > 0 {
			c.add(user)
		}
	}
	volumes := make([]Volume, in.Resources())
	for k := range volumes {
		capacities := make([]float64, len(in.Capacity))
		for server, capacity := range in.Capacity {
			capacities[server] = capacity[k] + solver.Tolerance
		}
		volumes[k] = newVolume(capacities, len(c.kinds))
		in.sortBy(k, c.kinds)
		for _, t := range c.kinds {
			volumes[k].add(t.size, t.users)
		}
	}
	return volumes
}
