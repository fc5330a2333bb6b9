// Package mobility lets users move, arrive and leave, and measures what that costs an allocation.
// Movement is a made-up [Walk] or the [Playback] of a trace. Both only propose edits: [Simulate]
// applies them for the command line, and the page shows them on top of its own copy of the scenario.
package mobility

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
)

// Model is how users choose where to go.
type Model string

const (
	// Waypoint is the random waypoint model: straight to a random place in the scenario's area, then to another.
	Waypoint Model = "waypoint"
	// Streets is the Manhattan model: along a grid, with a random turn at each crossing.
	Streets Model = "streets"
	// Toward gathers everyone around one point, where they mill about.
	Toward Model = "toward"
)

// Settings and a scenario fix a walk completely.
type Settings struct {
	Model Model  `json:"model"`
	Seed  uint64 `json:"seed"`
	// Speed is the mean, in metres a second. Each user keeps a pace within a quarter of it.
	Speed       float64 `json:"speed"`
	TickSeconds float64 `json:"tickSeconds"`
	// Arrivals is the mean number of new users a minute.
	Arrivals float64 `json:"arrivals"`
	// Stay is the mean number of minutes before a user leaves. With 0 nobody does.
	Stay float64 `json:"stay"`
	// Target is where [Toward] leads. Nil is the middle of the area.
	Target *orb.Point `json:"target,omitempty"`
}

// shortestTick keeps the series' time column exact to the millisecond.
const shortestTick = 0.01

// Validate names the first setting that is out of range.
func (s Settings) Validate() error {
	if s.Model != Waypoint && s.Model != Streets && s.Model != Toward {
		return fmt.Errorf("unknown model %q; choose from %s, %s, %s", s.Model, Waypoint, Streets, Toward)
	}
	for _, setting := range []struct {
		name, unit       string
		value, low, high float64
	}{
		{"speed", "metres a second", s.Speed, 0, limits.WalkSpeed},
		{"tick", "seconds", s.TickSeconds, shortestTick, limits.TickSeconds},
		{"arrivals", "users a minute", s.Arrivals, 0, limits.ArrivalsPerMinute},
		{"stay", "minutes", s.Stay, 0, limits.StayMinutes},
	} {
		if !(setting.value >= setting.low && setting.value <= setting.high) {
			return fmt.Errorf("%s is %g; it must be from %g to %g %s", setting.name, setting.value, setting.low, setting.high, setting.unit)
		}
	}
	if at := s.Target; at != nil && !(math.Abs(at.Lon()) <= 180 && math.Abs(at.Lat()) <= 90) {
		return fmt.Errorf("target is %g,%g; it must be a longitude from -180 to 180, then a latitude from -90 to 90", at.Lon(), at.Lat())
	}
	return nil
}
