package sim

import (
	"fmt"
	"math"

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
	const metresPerDegree = orb.EarthRadius * math.Pi / 180
	lists := make([][]int, len(s.Users))
	pairs := 0
	for u := range s.Users {
		at := s.Users[u].Position
		for i := range s.Servers {
			server := &s.Servers[i]
			if math.Abs(server.Position.Lat()-at.Lat())*metresPerDegree <= server.Radius+1 && server.Covers(at) {
				lists[u] = append(lists[u], i)
			}
		}
		if pairs += len(lists[u]); pairs > limits.CoveringPairs {
			return nil, fmt.Errorf("servers cover users in more than %d pairs; make the radii smaller", limits.CoveringPairs)
		}
	}
	return lists, nil
}
