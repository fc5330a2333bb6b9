// Package coverage finds the circles on the Earth that hold each of many points,
// exactly as the haversine formula would for all pairs. It lies beneath sim.
package coverage

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/base/limits"
)

// Circle is a server's reach.
type Circle struct {
	Centre orb.Point
	Metres float64
	Off    bool
}

// Covers is the definition of coverage.
func (c Circle) Covers(at orb.Point) bool {
	return !c.Off && geo.DistanceHaversine(c.Centre, at) <= c.Metres
}

// Search is a set of servers and users, ready to be matched.
type Search struct {
	index    *serverIndex
	position func(user int) orb.Point
	spots    []vector
	found    []int
}

// NewSearch indexes the servers.
func NewSearch(servers int, circle func(server int) Circle, users int, position func(user int) orb.Point) *Search {
	circles := make([]Circle, servers)
	for i := range circles {
		circles[i] = circle(i)
	}
	s := &Search{index: newServerIndex(circles), position: position, spots: make([]vector, users), found: make([]int, servers)}
	for u := range s.spots {
		s.spots[u] = onUnitSphere(position(u))
	}
	return s
}

// checkPairs counts the (user, covering server) pairs without storing them, and refuses more than most.
func (s *Search) checkPairs(most int) error {
	pairs := 0
	for u, spot := range s.spots {
		if pairs += len(s.index.find(spot, s.position(u), s.found)); pairs > most {
			return fmt.Errorf("servers cover users in more than %d pairs, which is the limit; make the radii smaller", most)
		}
		if s.index.checks > limits.CoverageChecks {
			return fmt.Errorf("finding who covers whom takes more than %d distance checks, which is the limit; too many servers lie on one spot", limits.CoverageChecks)
		}
	}
	return nil
}

// Lists gives the servers that cover each user, ascending. It refuses more than most pairs
// before any memory goes into them, and tells reserve the number so far before each block of memory.
func (s *Search) Lists(most int, reserve func(pairs int) error) ([][]int, error) {
	if !s.surelyWithin(int64(most)) {
		if err := s.checkPairs(most); err != nil {
			return nil, err
		}
	}
	// Lists are cut from a few large blocks, not allocated one by one.
	const largestBlock = 1 << 16
	lists := make([][]int, len(s.spots))
	var block []int
	pairs := 0
	for u, spot := range s.spots {
		servers := s.index.find(spot, s.position(u), s.found)
		if len(servers) == 0 {
			continue
		}
		if len(s.index.grids) > 1 {
			slices.Sort(servers)
		}
		if pairs += len(servers); len(block) < len(servers) {
			if err := reserve(pairs); err != nil {
				return nil, err
			}
			block = make([]int, max(8*len(servers), min(2*len(lists), largestBlock)))
		}
		n := copy(block, servers)
		lists[u], block = block[:n:n], block[n:]
	}
	return lists, nil
}

// surelyWithin tries two cheap upper bounds, which spare nearly every scenario the count.
func (s *Search) surelyWithin(pairs int64) bool {
	if int64(len(s.spots))*int64(len(s.found)) <= pairs {
		return true
	}
	var candidates int64
	for _, spot := range s.spots {
		for g := range s.index.grids {
			candidates += int64(len(s.index.grids[g].near(spot)))
		}
	}
	return candidates <= pairs
}
