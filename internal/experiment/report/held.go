package report

import (
	"fmt"
	"strings"

	"github.com/eualab/eualab/internal/experiment"
)

// held says in words what a sweep holds still.
func held(sweep experiment.Sweep) string {
	s, _ := sweep.At(sweep.Values[0])
	var parts []string
	say := func(parameter, format string, args ...any) {
		if parameter != sweep.Vary {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	say("users", "%d users", s.Users)
	say("serversPercent", "%g%% of the towers", s.ServersPercent)
	if s.Keeps(experiment.Capacity) {
		say("", "their own capacities")
	} else {
		say("capacity", "mean capacity %g", s.Capacity)
		say("spread", "standard deviation %g", s.Spread)
	}
	if s.CapacityFactor != nil {
		say("capacityFactor", "a capacity factor of %g", *s.CapacityFactor)
	}
	if s.Keeps(experiment.Radius) {
		say("", "their own radii")
	} else {
		say("radius", "radii of %g to %g m", s.RadiusMin, s.RadiusMax)
	}
	switch {
	case s.Keeps(experiment.Demand):
		say("", "the users' own demands")
	case len(s.Levels) > 0:
		say("", "demands %v", s.Levels)
	default:
		say("", "the demand set %q", s.Demands)
	}
	if s.PriceMax > 0 {
		say("", "prices of %g to %g", s.PriceMin, s.PriceMax)
	}
	if s.MaxServers != nil {
		say("maxServers", "at most %d servers", *s.MaxServers)
	}
	if s.MaxPrice != nil {
		say("maxPrice", "a total price of at most %.15g", *s.MaxPrice)
	}
	if s.Serve != nil {
		say("serve", "%d users are enough", *s.Serve)
	}
	for i, cost := range s.Minimise {
		say("", "%s %s", []string{"minimising", "then"}[min(i, 1)], cost)
	}
	return strings.Join(parts, ", ")
}
