// Package trace reads recorded movement: GPS fixes, logs of connections and walks without times.
// All become visits, during which a user goes in straight lines from fix to fix.
package trace

import (
	"errors"
	"iter"
	"math"
	"sort"
	"sync"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

// Trace says who was where when. It has at least one track, and never changes.
type Trace struct {
	Name string
	// Tracks are in the order of their first fixes, then of their ids, whatever the order of the rows was.
	Tracks []Track
	// Start is the first fix's time in milliseconds: since 1970 on the trace's own clock if Dated, else as the file counts.
	Start int64
	Dated bool
	// Plane says that positions are x and y in metres.
	Plane bool
	// Log says that the positions are those of the stations that users were connected to.
	Log bool

	index sync.Once
	ids   map[string]bool
}

// Track is one user's visits, in order of time. One may begin at the moment that the last ended.
type Track struct {
	ID     string
	Visits []Visit
}

// Visit is one fix or more, in order of time. The user is present from the first to the last.
type Visit []Fix

// Fix is a place at a time.
type Fix struct {
	// Ms counts from the trace's start.
	Ms int64
	// X and Y are millionths of a degree of longitude and latitude, or centimetres on a plane.
	X, Y int32
}

const perDegree, perMetre = 1e6, 100

func (v Visit) begins() int64 { return v[0].Ms }
func (v Visit) ends() int64   { return v[len(v)-1].Ms }

// Duration is the milliseconds from the first fix to the last.
func (t *Trace) Duration() (ms int64) {
	for _, track := range t.Tracks {
		ms = max(ms, track.Visits[len(track.Visits)-1].ends())
	}
	return ms
}

func (t *Trace) visits() iter.Seq[Visit] {
	return func(yield func(Visit) bool) {
		for _, track := range t.Tracks {
			for _, visit := range track.Visits {
				if !yield(visit) {
					return
				}
			}
		}
	}
}

// Fixes counts the fixes of all tracks.
func (t *Trace) Fixes() (count int) {
	for visit := range t.visits() {
		count += len(visit)
	}
	return count
}

// Has reports whether a user has a track.
func (t *Trace) Has(id string) bool {
	t.index.Do(func() {
		t.ids = make(map[string]bool, len(t.Tracks))
		for _, track := range t.Tracks {
			t.ids[track.ID] = true
		}
	})
	return t.ids[id]
}

// Fits refuses a scenario whose positions are of the other kind.
func (t *Trace) Fits(s *sim.Scenario) error {
	switch onPlane := s.Plane() != nil; {
	case t.Plane && !onPlane:
		return errors.New("the trace is x and y on a plane, but the scenario is on the globe; import its servers with --servers-plane")
	case !t.Plane && onPlane:
		return errors.New("the trace is longitude and latitude, but the scenario is on a plane")
	}
	return nil
}

// At gives the users who are present at a time, and their positions in a scenario that the trace fits.
// A whole visit within the last step counts too, so that nobody slips through between two ticks.
func (t *Trace) At(ms, step int64, plane *sim.Plane) iter.Seq2[string, orb.Point] {
	return func(yield func(string, orb.Point) bool) {
		for _, track := range t.Tracks {
			begun := sort.Search(len(track.Visits), func(i int) bool { return track.Visits[i].begins() > ms })
			if begun == 0 {
				continue
			}
			visit := track.Visits[begun-1]
			if visit.ends() < ms && visit.begins() <= ms-step {
				continue
			}
			x, y := t.along(visit, ms)
			if !yield(track.ID, t.position(x, y, plane)) {
				return
			}
		}
	}
}

// along interpolates linearly, the short way across the date line.
func (t *Trace) along(visit Visit, ms int64) (x, y float64) {
	next := sort.Search(len(visit), func(i int) bool { return visit[i].Ms > ms })
	from := visit[next-1]
	if x, y = float64(from.X), float64(from.Y); next == len(visit) {
		return x, y
	}
	to := visit[next]
	share := float64(ms-from.Ms) / float64(to.Ms-from.Ms)
	east, north := float64(to.X)-x, float64(to.Y)-y
	if !t.Plane {
		east = math.Remainder(east, 360*perDegree)
	}
	return x + float64(share*east), y + float64(share*north)
}

func (t *Trace) position(x, y float64, plane *sim.Plane) orb.Point {
	if t.Plane {
		return plane.Position(math.Round(x)/perMetre, math.Round(y)/perMetre)
	}
	return generate.Round(orb.Point{math.Remainder(x/perDegree, 360), y / perDegree})
}
