package facts

import (
	"fmt"
	"math"

	"github.com/eualab/eualab/solver"
)

// Uncovered explains a user that no server covers, and gives the server whose
// edge is nearest, or [solver.Cloud] if none is switched on.
func (s State) Uncovered(user int) (reason string, nearest int) {
	nearest, gap := solver.Cloud, math.Inf(1)
	asleep := ""
	for i := range s.Scenario.Servers {
		server := &s.Scenario.Servers[i]
		switch outside := s.Metres(user, i) - server.Radius; {
		case !server.Off && outside < gap:
			nearest, gap = i, outside
		case server.Off && outside <= 0 && asleep == "":
			asleep = fmt.Sprintf(" %s would cover it, but is switched off.", server.ID)
		}
	}
	switch {
	case len(s.Scenario.Servers) == 0:
		return "Out of coverage: there are no servers.", nearest
	case nearest == solver.Cloud:
		return "Out of coverage: no server is switched on." + asleep, nearest
	}
	return fmt.Sprintf("Out of coverage: the nearest edge is %s away (%s).%s", Distance(gap), s.ID(nearest), asleep), nearest
}
