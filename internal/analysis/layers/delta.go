package layers

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"
)

// Delta is a FeatureCollection of the new and changed features of a layer, with the ids of those that went.
type Delta[P any] struct {
	Type     string       `json:"type"`
	Features []Feature[P] `json:"features"`
	Removed  []string     `json:"removed,omitempty"`
}

// Feature is written as orb's geojson.FeatureOf is. That encodes each level apart
// and scans it again, which would nearly double the server's work for a tick of a walk.
type Feature[P any] struct {
	ID         string   `json:"id"`
	Type       string   `json:"type"`
	Geometry   Geometry `json:"geometry"`
	Properties P        `json:"properties"`
}

// Geometry is a Point or a LineString.
type Geometry struct {
	Type        string       `json:"type"`
	Coordinates orb.Geometry `json:"coordinates"`
}

// state is all that a feature depends on, in a form that is cheap to compare.
type state[P any] interface {
	comparable
	feature() (orb.Geometry, P)
}

type entry[S any] struct {
	id    string
	state S
	shown bool
}

// layer is filled in rounds: align, then show or hide every feature, then flush.
// It keeps what was sent in the scenario's order, so that an edit needs no lookup by id.
type layer[S state[P], P any] struct {
	sent    []entry[S]
	changed []Feature[P]
	removed []string
}

// align puts the entries in the order of these ids.
func (l *layer[S, P]) align(count int, id func(int) string) {
	aligned := len(l.sent) == count
	for i := 0; aligned && i < count; i++ {
		aligned = l.sent[i].id == id(i)
	}
	if aligned {
		return
	}
	earlier := make(map[string]S, len(l.sent))
	for _, e := range l.sent {
		if e.shown {
			earlier[e.id] = e.state
		}
	}
	l.sent = make([]entry[S], count)
	for i := range l.sent {
		e := &l.sent[i]
		e.id = id(i)
		e.state, e.shown = earlier[e.id]
		delete(earlier, e.id)
	}
	l.removed = slices.AppendSeq(l.removed, maps.Keys(earlier))
}

func (l *layer[S, P]) show(i int, now S) {
	if e := &l.sent[i]; !e.shown || e.state != now {
		e.state, e.shown = now, true
		geometry, properties := now.feature()
		l.changed = append(l.changed, Feature[P]{e.id, "Feature", Geometry{geometry.GeoJSONType(), geometry}, properties})
	}
}

func (l *layer[S, P]) hide(i int) {
	if e := &l.sent[i]; e.shown {
		e.shown, l.removed = false, append(l.removed, e.id)
	}
}

func (l *layer[S, P]) flush() Delta[P] {
	slices.Sort(l.removed)
	delta := Delta[P]{Type: "FeatureCollection", Features: l.changed, Removed: l.removed}
	if delta.Features == nil {
		delta.Features = []Feature[P]{}
	}
	l.changed, l.removed = nil, nil
	return delta
}
