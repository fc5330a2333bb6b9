package solver

// Cloud stands in an [Allocation] for a user that no edge server serves.
const Cloud = -1

// Allocation gives each user's server, or [Cloud].
type Allocation []int

// NewAllocation returns an allocation with every user in the cloud.
func NewAllocation(users int) Allocation {
	a := make(Allocation, users)
	for user := range a {
		a[user] = Cloud
	}
	return a
}

// Score is what allocations are compared by.
type Score struct {
	Allocated   int
	ServersUsed int
}

// Better reports whether s serves more users than other, or as many on fewer servers.
func (s Score) Better(other Score) bool {
	if s.Allocated != other.Allocated {
		return s.Allocated > other.Allocated
	}
	return s.ServersUsed < other.ServersUsed
}

// Score counts the users on servers and the servers with users.
func (a Allocation) Score() Score {
	last := Cloud
	for _, server := range a {
		last = max(last, server)
	}
	var score Score
	used := make([]bool, last+1)
	for _, server := range a {
		if server < 0 {
			continue
		}
		score.Allocated++
		if !used[server] {
			used[server] = true
			score.ServersUsed++
		}
	}
	return score
}
