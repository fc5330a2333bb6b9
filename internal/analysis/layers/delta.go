package layers

import (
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
	state S
	round int
}

// layer is filled in rounds: show every feature, then flush.
type layer[S state[P], P any] struct {
	sent    map[string]*entry[S]
	round   int
	shown   int
	changed []Feature[P]
}

func (l *layer[S, P]) show(id string, now S) {
	l.shown++
	sent, known := l.sent[id]
	if !known {
		if l.sent == nil {
			l.sent = map[string]*entry[S]{}
		}
		sent = new(entry[S])
		l.sent[id] = sent
	}
	sent.round = l.round
	if known && sent.state == now {
		return
	}
	sent.state = now
	geometry, properties := now.feature()
	l.changed = append(l.changed, Feature[P]{id, "Feature", Geometry{geometry.GeoJSONType(), geometry}, properties})
}

func (l *layer[S, P]) flush() Delta[P] {
	delta := Delta[P]{Type: "FeatureCollection", Features: l.changed}
	if delta.Features == nil {
		delta.Features = []Feature[P]{}
	}
	if l.shown < len(l.sent) {
		for id, sent := range l.sent {
			if sent.round != l.round {
				delta.Removed = append(delta.Removed, id)
				delete(l.sent, id)
			}
		}
		slices.Sort(delta.Removed)
	}
	l.round, l.shown, l.changed = l.round+1, 0, nil
	return delta
}
