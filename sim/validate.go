package sim

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
)

// Validate reports the first thing wrong with the scenario, naming its place.
func (s *Scenario) Validate() error {
	switch {
	case len(s.Resources) < 1 || len(s.Resources) > limits.Resources:
		return fmt.Errorf("the scenario has %d resources; there must be 1 to %d", len(s.Resources), limits.Resources)
	case len(s.Servers) > limits.Servers:
		return fmt.Errorf("the scenario has %d servers; the limit is %d", len(s.Servers), limits.Servers)
	case len(s.Users) > limits.Users:
		return fmt.Errorf("the scenario has %d users; the limit is %d", len(s.Users), limits.Users)
	}
	repeat := firstRepeat(len(s.Servers), func(i int) string { return s.Servers[i].ID })
	for i := range s.Servers {
		server := &s.Servers[i]
		if err := errors.Join(repeat.at(i), server.Validate(s.Resources)); err != nil {
			return fmt.Errorf("server %q: %w", server.ID, err)
		}
	}
	repeat = firstRepeat(len(s.Users), func(i int) string { return s.Users[i].ID })
	for i := range s.Users {
		user := &s.Users[i]
		if err := errors.Join(repeat.at(i), user.Validate(s.Resources)); err != nil {
			return fmt.Errorf("user %q: %w", user.ID, err)
		}
	}
	return nil
}

// Validate reports what is wrong with a server of a scenario with these resources.
func (s Server) Validate(resources []string) error {
	if !(s.Radius >= 0) || math.IsInf(s.Radius, 0) {
		return fmt.Errorf("radius is %v; it must be a finite number of metres, not negative", s.Radius)
	}
	return checkFeature(s.ID, s.Position, "capacity", s.Capacity, resources)
}

// Validate reports what is wrong with a user of a scenario with these resources.
func (u User) Validate(resources []string) error {
	return checkFeature(u.ID, u.Position, "demand", u.Demand, resources)
}

func checkFeature(id string, at orb.Point, vector string, amounts []float64, resources []string) error {
	switch {
	case id == "":
		return errors.New("its id is empty")
	case !(math.Abs(at.Lon()) <= 180):
		return fmt.Errorf("longitude %v is outside -180 to 180; positions are WGS 84 degrees, not projected", at.Lon())
	case !(math.Abs(at.Lat()) <= 90):
		return fmt.Errorf("latitude %v is outside -90 to 90; GeoJSON puts longitude first", at.Lat())
	case len(amounts) != len(resources):
		return fmt.Errorf("%s has %d amounts, but there are %d resources", vector, len(amounts), len(resources))
	}
	for k, amount := range amounts {
		if !(amount >= 0) || math.IsInf(amount, 0) {
			return fmt.Errorf("%s of %s is %v; amounts are finite and not negative", vector, resources[k], amount)
		}
	}
	return nil
}

// repetition is the place of an id that was used before, or -1.
type repetition int

func (r repetition) at(i int) error {
	if i == int(r) {
		return errors.New("its id is used twice")
	}
	return nil
}

// firstRepeat spares itself the set of all ids where they ascend as u9 and u10 do. A city's would not fit the processor's cache.
func firstRepeat(count int, id func(i int) string) repetition {
	ascending := true
	for i := 1; i < count && ascending; i++ {
		a, b := id(i-1), id(i)
		ascending = len(a) < len(b) || (len(a) == len(b) && a < b)
	}
	if ascending {
		return -1
	}
	seen := make(map[string]struct{}, count)
	for i := range count {
		if seen[id(i)] = struct{}{}; len(seen) == i {
			return repetition(i)
		}
	}
	return -1
}
