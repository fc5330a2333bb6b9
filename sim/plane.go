package sim

import (
	"encoding/json"
	"maps"
	"math"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/rawjson"
)

// Plane lays x and y in metres on the globe, so that a scenario on a plane is an ordinary one
// in which coverage goes by haversine. It is the azimuthal equidistant projection about longitude 0
// and latitude 0, with x to the east and y to the north. No distance grows on the way, so whoever
// is covered on the plane is covered on the globe; [Plane.Shortfall] says by how much one can shrink.
type Plane struct {
	// Centre is the x and y that lie at longitude 0, latitude 0.
	Centre [2]float64 `json:"centre"`
}

// planeRadius exceeds the haversine's by a part in a billion, so that rounding
// cannot put a user who is exactly on a circle's edge outside it.
const planeRadius = orb.EarthRadius * (1 + planeShrink)

const planeShrink, radiansPerDegree = 1e-9, math.Pi / 180

// Position is the longitude and latitude of a point of the plane.
func (p Plane) Position(x, y float64) orb.Point {
	x, y = x-p.Centre[0], y-p.Centre[1]
	r := math.Hypot(x, y)
	if r == 0 {
		return orb.Point{}
	}
	sin, cos := math.Sincos(r / planeRadius)
	return orb.Point{math.Atan2(sin*x/r, cos) / radiansPerDegree, math.Asin(sin*y/r) / radiansPerDegree}
}

// XY undoes [Plane.Position], to a micrometre.
func (p Plane) XY(at orb.Point) (x, y float64) {
	sinLon, cosLon := math.Sincos(at.Lon() * radiansPerDegree)
	north, cosLat := math.Sincos(at.Lat() * radiansPerDegree)
	east := cosLat * sinLon
	if sin := math.Hypot(east, north); sin > 0 {
		metres := planeRadius * math.Atan2(sin, cosLat*cosLon) / sin
		x, y = east*metres, north*metres
	}
	tidy := func(v float64) float64 { return math.Round(v*1e6)/1e6 + 0 } // adding 0 turns -0 into 0
	return tidy(x + p.Centre[0]), tidy(y + p.Centre[1])
}

// Shortfall is the most, in metres, by which a distance of this length on the plane is shorter on the
// globe, between points no farther than reach from the centre. Along a radius the scale is 1,
// and across one at the angle θ from the centre it is sin θ / θ ≥ 1 − θ²/6.
func (Plane) Shortfall(length, reach float64) float64 {
	theta := reach / planeRadius
	return length * (theta*theta/6 + planeShrink)
}

// Plane returns the plane that the scenario is on, which its file gives as "eua.plane", or nil for a place on Earth.
func (s *Scenario) Plane() *Plane {
	var given struct {
		Centre []float64 `json:"centre"`
	}
	if json.Unmarshal(s.foreignHeader["plane"], &given) != nil || len(given.Centre) != 2 {
		return nil
	}
	return &Plane{Centre: [2]float64(given.Centre)}
}

// SetPlane says that the scenario's positions come from p.
func (s *Scenario) SetPlane(p Plane) {
	member := rawjson.AppendFloat([]byte(`{"centre":[`), p.Centre[0])
	member = rawjson.AppendFloat(append(member, ','), p.Centre[1])
	header := map[string]json.RawMessage{}
	maps.Copy(header, s.foreignHeader) // copies of a scenario share the old map
	header["plane"] = append(member, "]}"...)
	s.foreignHeader = header
}
