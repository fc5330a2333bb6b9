package sim

import (
	"encoding/json"
	"maps"

	"github.com/paulmach/orb"
)

// A "bbox" must hold its object (RFC 7946, section 5). It is checked when the
// scenario is written, so that no way of editing can leave a stale one.

// afterMove leaves the members of a feature that has not moved as they came.
func (f *foreignParts) afterMove(members map[string]json.RawMessage, at orb.Point) map[string]json.RawMessage {
	if at == f.readAt {
		return members
	}
	return withTrueBox(members, 1, func(int) orb.Point { return at })
}

// withTrueBox returns members without a "bbox" that leaves out one of count points.
func withTrueBox(members map[string]json.RawMessage, count int, point func(int) orb.Point) map[string]json.RawMessage {
	var box []float64
	if raw := members["bbox"]; raw == nil || json.Unmarshal(raw, &box) != nil || len(box) < 4 || len(box)%2 != 0 {
		return members
	}
	west, south, east, north := box[0], box[1], box[len(box)/2], box[len(box)/2+1]
	for i := range count {
		at := point(i)
		across := west <= at.Lon() && at.Lon() <= east
		if west > east { // it spans the antimeridian
			across = west <= at.Lon() || at.Lon() <= east
		}
		if !across || at.Lat() < south || at.Lat() > north {
			members = maps.Clone(members)
			delete(members, "bbox")
			break
		}
	}
	return members
}

// position is that of the scenario's i-th feature, servers first.
func (s *Scenario) position(i int) orb.Point {
	if i < len(s.Servers) {
		return s.Servers[i].Position
	}
	return s.Users[i-len(s.Servers)].Position
}
