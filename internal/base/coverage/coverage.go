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
	users    int
	position func(user int) orb.Point
	found    []int
}

// NewSearch indexes the servers.
func NewSearch(servers int, circle func(server int) Circle, users int, position func(user int) orb.Point) *Search {
	circles := make([]Circle, servers)
	for i := range circles {
		circles[i] = circle(i)
	}
	return &Search{index: newServerIndex(circles), users: users, position: position, found: make([]int, servers)}
}

// scan visits the servers of every stride-th user. It refuses more than most pairs.
//
// It takes users in batches and fetches their buckets together, since in a city those
// have left the processor's cache, and many fetches at once take little longer than one.
func (s *Search) scan(stride, most int, visit func(user int, servers []int) error) error {
	const batch = 32
	var spots [batch]vector
	pairs := 0
	s.index.checks = 0
	for first := 0; first < s.users; first += batch * stride {
		count := min(batch, (s.users-first+stride-1)/stride)
		for i := range count {
			spots[i] = onUnitSphere(s.position(first + i*stride))
		}
		s.index.fetch(spots[:count])
		for i, spot := range spots[:count] {
			user := first + i*stride
			servers := s.index.find(spot, s.position(user), s.found)
			if pairs += len(servers); pairs > most {
				return fmt.Errorf("servers cover users in more than %d pairs, which is the limit; make the radii smaller", most)
			}
			if s.index.checks > limits.CoverageChecks/int64(stride) {
				return fmt.Errorf("finding who covers whom takes more than %d distance checks, which is the limit; too many servers lie on one spot", limits.CoverageChecks)
			}
			if err := visit(user, servers); err != nil {
				return err
			}
		}
	}
	return nil
}

// Lists gives the servers that cover each user, ascending. It refuses more than most pairs, and
// tells reserve the number so far before each block of memory. Where a sample of the users
// comes near a limit, it counts them all first, so that a refusal takes no memory.
func (s *Search) Lists(most int, reserve func(pairs int) error) ([][]int, error) {
	const sample = 61
	count := func(int, []int) error { return nil }
	if int64(s.users)*int64(len(s.found)) > int64(most) && s.scan(sample, most/sample/2, count) != nil {
		if err := s.scan(1, most, count); err != nil {
			return nil, err
		}
	}
	lists := make([][]int, s.users)
	var block []int
	var supply blocks
	pairs := 0
	err := s.scan(1, most, func(user int, servers []int) error {
		if len(servers) == 0 {
			return nil
		}
		if len(s.index.grids) > 1 {
			slices.Sort(servers)
		}
		if pairs += len(servers); len(block) < len(servers) {
			if err := reserve(pairs); err != nil {
				return err
			}
			block = supply.next(max(8*len(servers), min(2*len(lists), usualBlock)))
		}
		n := copy(block, servers)
		lists[user], block = block[:n:n], block[n:]
		return nil
	})
	if err != nil {
		return nil, err
	}
	return lists, nil
}
