package instance

import (
	"slices"

	"github.com/eualab/eualab/solver"
)

// Split returns the components that share no user and no server. Users and servers
// without a link are in none.
func (in *Instance) Split() []*Instance { return in.split(NewSets(len(in.Capacity))) }

// split keeps the servers of each set together.
func (in *Instance) split(sets Sets) []*Instance {
	for _, servers := range in.Covering {
		for _, server := range servers {
			sets.Join(servers[0], server)
		}
	}
	users := make([][]int, len(in.Capacity))
	for user, servers := range in.Covering {
		if len(servers) > 0 {
			root := sets.Find(servers[0])
			users[root] = append(users[root], user)
		}
	}
	servers := make([][]int, len(in.Capacity))
	for server := range servers {
		root := sets.Find(server)
		servers[root] = append(servers[root], server)
	}
	var components []*Instance
	for root := range users {
		if len(users[root]) > 0 {
			components = append(components, in.Part(users[root], servers[root]))
		}
	}
	return components
}

// Part is the instance of only these users and servers. The servers ascend.
func (in *Instance) Part(users, servers []int) *Instance {
	part := &Instance{Kind: make([]int, len(users)), Kinds: in.Kinds, Users: users, Servers: servers}
	part.Lexicographic, part.Patternless = in.Lexicographic, in.Patternless
	part.Capacity = make([][]float64, len(servers))
	for i, server := range servers {
		part.Capacity[i] = in.Capacity[server]
	}
	part.Demand = make([][]float64, len(users))
	part.Covering = make([][]int, len(users))
	size := 0
	for _, user := range users {
		size += len(in.Covering[user])
	}
	all := make([]int, 0, size)
	for i, user := range users {
		first := len(all)
		for _, server := range in.Covering[user] {
			if local, ok := slices.BinarySearch(servers, server); ok {
				all = append(all, local)
			}
		}
		part.Kind[i], part.Demand[i], part.Covering[i] = in.Kind[user], in.Demand[user], all[first:len(all):len(all)]
	}
	return part
}

// Take translates an allocation of the whole into one of this part. Users whose
// link the part lacks go to the cloud.
func (in *Instance) Take(whole solver.Allocation) solver.Allocation {
	a := solver.NewAllocation(len(in.Users))
	for i, user := range in.Users {
		for _, server := range in.Covering[i] {
			if in.Servers[server] == whole[user] {
				a[i] = server
			}
		}
	}
	return a
}

// Put writes an allocation of this part into one of the whole.
func (in *Instance) Put(a, whole solver.Allocation) {
	for i, server := range a {
		if server != solver.Cloud {
			server = in.Servers[server]
		}
		whole[in.Users[i]] = server
	}
}

// Sets are disjoint sets of small numbers.
type Sets []int

// NewSets puts each number below count in a set of its own.
func NewSets(count int) Sets {
	sets := make(Sets, count)
	for i := range sets {
		sets[i] = i
	}
	return sets
}

// Find returns the member that stands for i's set.
func (s Sets) Find(i int) int {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Join merges two numbers' sets.
func (s Sets) Join(a, b int) { s[s.Find(b)] = s.Find(a) }
