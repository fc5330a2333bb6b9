package instance

import (
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Covers lists the users' covering lists that contain no other. An allocation of the
// most users uses a server of each, since it could otherwise serve one more.
func (in *Instance) Covers(clock *scheduler.Clock) (covers [][]int) {
	byFirst := make([][][]int, len(in.Capacity))
	marked := make([]bool, len(in.Capacity))
	within := func(cover []int) bool {
		return !slices.ContainsFunc(cover, func(server int) bool { return !marked[server] })
	}
	for _, servers := range slices.SortedStableFunc(slices.Values(in.Covering), func(a, b []int) int { return len(a) - len(b) }) {
		for _, server := range servers {
			marked[server] = true
		}
		if len(servers) > 0 && !slices.ContainsFunc(servers, func(server int) bool { return slices.ContainsFunc(byFirst[server], within) }) {
			covers, byFirst[servers[0]] = append(covers, servers), append(byFirst[servers[0]], servers)
		}
		for _, server := range servers {
			marked[server] = false
		}
		clock.Spend(100 + 20*len(servers))
	}
	return covers
}
