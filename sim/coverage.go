package sim

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/limits"
)

// Covers reports whether the server is switched on and has the point within its radius.
func (s Server) Covers(at orb.Point) bool {
	return !s.Off && geo.DistanceHaversine(s.Position, at) <= s.Radius
}

// covering lists the servers that cover each user, ascending.
func covering(s *Scenario) ([][]int, error) {
	index := newServerIndex(s.Servers)
	spots := make([]vector, len(s.Users))
	for u := range spots {
		spots[u] = onUnitSphere(s.Users[u].Position)
	}
	found := make([]int, len(s.Servers))
	if err := checkPairs(s, index, spots, found); err != nil {
		return nil, err
	}
	// Lists are cut from a few large blocks, not allocated one by one.
	const largestBlock = 1 << 16
	lists := make([][]int, len(s.Users))
	var block []int
	for u := range lists {
		servers := index.find(spots[u], &s.Users[u].Position, found)
		if len(servers) == 0 {
			continue
		}
		if len(index.grids) > 1 {
			slices.Sort(servers)
		}
		if len(block) < len(servers) {
			block = make([]int, max(8*len(servers), min(2*len(lists), largestBlock)))
		}
		n := copy(block, servers)
		lists[u], block = block[:n:n], block[n:]
	}
	return lists, nil
}

// checkPairs refuses a scenario past the limits before any memory goes into its pairs.
// Two cheap upper bounds spare nearly every scenario the count.
func checkPairs(s *Scenario, index *serverIndex, spots []vector, found []int) error {
	if int64(len(s.Users))*int64(len(s.Servers)) <= limits.CoveringPairs {
		return nil
	}
	var candidates int64
	for _, spot := range spots {
		for g := range index.grids {
			candidates += int64(len(index.grids[g].near(spot)))
		}
	}
	if candidates <= limits.CoveringPairs {
		return nil
	}
	pairs := 0
	for u, spot := range spots {
		if pairs += len(index.find(spot, &s.Users[u].Position, found)); pairs > limits.CoveringPairs {
			return fmt.Errorf("servers cover users in more than %d pairs, which is the limit; make the radii smaller", limits.CoveringPairs)
		}
		if index.checks > limits.CoverageChecks {
			return fmt.Errorf("finding who covers whom takes more than %d distance checks, which is the limit; too many servers lie on one spot", limits.CoverageChecks)
		}
	}
	return nil
}
