package mobility

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"
)

// A route gives one walker's next goal each time that it is called.
type route func(*rand.Rand) orb.Point

// gathering is the radius of the crowd that forms around a target, in metres.
const gathering = 60

// routes returns what plans a route for a walker who starts at a place.
func routes(settings Settings, a area) func(from orb.Point) route {
	switch settings.Model {
	case Streets:
		hoddle, madeUp := hoddleGrid(), gridOver(a.bound())
		return func(from orb.Point) route {
			if metresBetween(from, hoddle.at(hoddle.nearest(from))) <= gridReach {
				return hoddle.route(from)
			}
			return madeUp.route(from)
		}
	case Toward:
		target := a.bound().Center()
		if settings.Target != nil {
			target = unwrap(*settings.Target, target.Lon())
		}
		return func(orb.Point) route { return around(target) }
	}
	return func(orb.Point) route { return a.draw }
}

func around(target orb.Point) route {
	return func(random *rand.Rand) orb.Point {
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		metres := gathering * math.Sqrt(random.Float64())
		return offset(target, metres*cos, metres*sin)
	}
}
