package instance

import (
	"cmp"
	"slices"

	"github.com/eualab/eualab/solver"
)

// generous absorbs the rounding of a long sum, on the side that keeps a bound true.
const generous = 1 + 1e-9

// Counting holds bounds that come from counting alone.
type Counting struct {
	// MaxValue is a total weight that no allocation exceeds.
	MaxValue float64
	// Apart counts users of whom no two have a covering server in common.
	Apart int
	// cardinality[k] is the most users that k+1 servers hold.
	cardinality []int
	// volumes has one for each resource.
	volumes []Volume
}

// Counting bounds the instance in about the time of reading it.
func (in *Instance) Counting() Counting {
	var q Counting
	byServer, byUser := 0.0, 0.0
	q.cardinality = in.Cardinalities()
	heaviest := make([]float64, len(in.Capacity))
	for user, servers := range in.Covering {
		if len(servers) > 0 {
			byUser += in.Weight(user)
		}
		for _, server := range servers {
			heaviest[server] = max(heaviest[server], in.Weight(user))
		}
	}
	for server, cardinality := range q.cardinality {
		byServer += float64(cardinality) * heaviest[server]
	}
	q.MaxValue = min(byServer, byUser)
	if !in.Lexicographic {
		q.MaxValue *= generous
	}
	slices.SortFunc(q.cardinality, func(a, b int) int { return b - a })
	runningSums(q.cardinality)
	if in.Lexicographic {
		q.Apart = in.apart()
		q.volumes = in.volumes()
	}
	return q
}

// MinServers is needed by any allocation of at least this many users, given that
// none has more than most. Each of the users apart whose servers all stay unused
// could be added, so at most most-users of them can be left so.
func (q Counting) MinServers(users, most int) int {
	if users == 0 {
		return 0
	}
	tooFew, _ := slices.BinarySearch(q.cardinality, users)
	servers := max(tooFew+1, q.Apart-(most-users))
	for _, v := range q.volumes {
		servers = max(servers, v.MinServers(users))
	}
	return servers
}

func runningSums[T int | float64](values []T) []T {
	for i := 1; i < len(values); i++ {
		values[i] += values[i-1]
	}
	return values
}

func (in *Instance) sortBy(resource int, kinds []tally) {
	for i, t := range kinds {
		kinds[i].size = in.Kinds[t.kind].Demand[resource]
	}
	slices.SortFunc(kinds, func(a, b tally) int { return cmp.Compare(a.size, b.size) })
}

// Cardinalities gives each server a number of users that it cannot exceed.
func (in *Instance) Cardinalities() []int {
	cardinality := make([]int, len(in.Capacity))
	c := newCensus(in)
	defer c.release()
	for server, users := range in.Covered() {
		cardinality[server] = in.smallestFirst(server, c.count(users))
	}
	return cardinality
}

// CardinalityOf is a number of these groups' users that the server cannot exceed.
func (in *Instance) CardinalityOf(server int, groups []Group) int {
	kinds := make([]tally, len(groups))
	for i, g := range groups {
		kinds[i] = tally{kind: g.Kind, users: g.Size()}
	}
	return in.smallestFirst(server, kinds)
}

// smallestFirst uses that, in every resource, no more fit than when the smallest demands come first.
func (in *Instance) smallestFirst(server int, kinds []tally) int {
	cardinality := 0
	for _, t := range kinds {
		cardinality += t.users
	}
	for k, capacity := range in.Capacity[server] {
		in.sortBy(k, kinds)
		left, fitting := (capacity+solver.Tolerance)*generous, 0
		for _, t := range kinds {
			amount := t.size
			if amount*float64(t.users) > left {
				fitting += int(min(left/amount, float64(t.users)))
				break
			}
			left -= amount * float64(t.users)
			fitting += t.users
		}
		cardinality = min(cardinality, fitting)
	}
	return cardinality
}

// apart picks users with no server in common, those with the least choice first.
func (in *Instance) apart() int {
	const passes = 4
	taken := make([]bool, len(in.Capacity))
	count := 0
	for pass := 1; pass <= passes; pass++ {
		for _, servers := range in.Covering {
			if min(len(servers), passes) != pass || slices.ContainsFunc(servers, func(s int) bool { return taken[s] }) {
				continue
			}
			for _, server := range servers {
				taken[server] = true
			}
			count++
		}
	}
	return count
}
