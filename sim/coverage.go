package sim

import (
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/coverage"
)

// Covers reports whether the server is switched on and has the point within its
// radius, by the haversine formula.
func (s Server) Covers(at orb.Point) bool { return s.reaches(at) }

func (s *Server) circle() coverage.Circle {
	return coverage.Circle{Centre: s.Position, Metres: s.Radius, Off: s.Off}
}

func (s *Scenario) search() *coverage.Search {
	return coverage.NewSearch(
		len(s.Servers), func(i int) coverage.Circle { return s.Servers[i].circle() },
		len(s.Users), func(u int) orb.Point { return s.Users[u].Position },
	)
}
