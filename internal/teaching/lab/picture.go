package lab

import (
	"math"

	"github.com/paulmach/orb"
)

// Picture is a scenario in outline, in whole metres right and down. It shows no allocation, which would give answers away.
type Picture struct {
	Left, Top, Width, Height int
	Servers, Users           []Spot
}

// Spot is a user, or a server with its radius.
type Spot struct {
	X, Y, Radius int
	Off          bool
}

// Picture outlines the lab's scenario, in a frame that holds all its users and servers.
func (l *Lab) Picture() (p Picture) {
	var places orb.MultiPoint
	for _, server := range l.Scenario.Servers {
		places = append(places, server.Position)
	}
	for _, user := range l.Scenario.Users {
		places = append(places, user.Position)
	}
	const metresPerDegree, margin = orb.EarthRadius * math.Pi / 180, 50
	bound := places.Bound()
	spot := func(at orb.Point) Spot {
		return Spot{X: int((at[0] - bound.Left()) * metresPerDegree * math.Cos(bound.Top()*math.Pi/180)), Y: int((bound.Top() - at[1]) * metresPerDegree)}
	}
	for _, server := range l.Scenario.Servers {
		s := spot(server.Position)
		s.Radius, s.Off = int(server.Radius), server.Off
		p.Servers = append(p.Servers, s)
	}
	for _, user := range l.Scenario.Users {
		p.Users = append(p.Users, spot(user.Position))
	}
	corner := spot(orb.Point{bound.Right(), bound.Bottom()})
	p.Left, p.Top, p.Width, p.Height = -margin, -margin, corner.X+2*margin, corner.Y+2*margin
	return p
}
