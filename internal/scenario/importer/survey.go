package importer

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/sim"
)

const (
	// An outlier lies outlierFactor times as far from the middle as nine in ten points do, and at least outlierMetres.
	outlierFactor = 10
	outlierMetres = 10_000
)

// survey warns of what lies far from the bulk of the points.
func (out *Outcome) survey() {
	s := out.Scenario
	points := make([]orb.Point, 0, len(s.Servers)+len(s.Users))
	for i := range s.Servers {
		points = append(points, s.Servers[i].Position)
	}
	for i := range s.Users {
		points = append(points, s.Users[i].Position)
	}
	if len(points) == 0 {
		return
	}
	centre, reach := bulk(points)
	var far tally
	for i, at := range points {
		metres := distance(centre, at)
		switch {
		case metres <= reach:
		case i < len(s.Servers):
			far.add("server %s (%.0f km)", quoted(s.Servers[i].ID), metres/1000)
		default:
			far.add("user %s (%.0f km)", quoted(s.Users[i-len(s.Servers)].ID), metres/1000)
		}
	}
	if apart := whyApart(points[:len(s.Servers)], points[len(s.Servers):]); apart != "" {
		out.Apart = true
		out.warn(apart)
	} else if far.count > 0 {
		out.warn(fmt.Sprintf("Far from the rest, but imported: %s.", &far))
	}
}

// surveyAmounts warns of zeros that keep everyone in the cloud, as where a file has 0 for "unknown".
func (out *Outcome) surveyAmounts() {
	s := out.Scenario
	if len(s.Servers) == 0 {
		return
	}
	var lacking []string
	needed := false
	for k, name := range s.Resources {
		if !slices.ContainsFunc(s.Servers, func(server sim.Server) bool { return server.Capacity[k] > 0 }) {
			lacking = append(lacking, name)
			needed = needed || slices.ContainsFunc(s.Users, func(user sim.User) bool { return user.Demand[k] > 0 })
		}
	}
	const cure = " If 0 stands for unknown, leave the column out, and it is drawn."
	if len(lacking) == len(s.Resources) {
		out.warn("All capacities are zero, so no server can serve a user who needs anything." + cure)
	} else if needed {
		out.warn("All capacities of " + joined(lacking, len(lacking)) + " are zero, so no user who needs any can be served." + cure)
	}
	if !slices.ContainsFunc(s.Servers, func(server sim.Server) bool { return server.Radius > 0 }) {
		out.warn("All radii are zero, so a server covers only its own position." + cure)
	}
}

func (out *Outcome) warn(text string) { out.Notes = append(out.Notes, Note{Text: text, Warning: true}) }

// whyApart is empty unless the servers and the users are in different places.
func whyApart(servers, users []orb.Point) string {
	if len(servers) == 0 || len(users) == 0 {
		return ""
	}
	a, reachA := bulk(servers)
	b, reachB := bulk(users)
	if distance(a, b) <= reachA+reachB {
		return ""
	}
	text := fmt.Sprintf("The users lie about %.0f km from the servers.", distance(a, b)/1000)
	if swapped := (orb.Point{b[1], b[0]}); onEarth(swapped) && distance(a, swapped) <= 2*(reachA+reachB) {
		text += " Latitude and longitude seem to be swapped in one of the files; give that file's order."
	}
	return text
}

// bulk returns one of the points in the middle, and the distance past which a point is an outlier.
func bulk(points []orb.Point) (centre orb.Point, reach float64) {
	const sampled = 2000
	var sample []orb.Point
	var lons, lats, distances []float64
	for i := 0; i < len(points); i += 1 + len(points)/sampled {
		sample, lons, lats = append(sample, points[i]), append(lons, points[i].Lon()), append(lats, points[i].Lat())
	}
	middle := orb.Point{quantile(lons, 0.5), quantile(lats, 0.5)}
	centre = slices.MinFunc(sample, func(a, b orb.Point) int { return int(distance(middle, a) - distance(middle, b)) })
	for _, at := range sample {
		distances = append(distances, distance(centre, at))
	}
	return centre, max(outlierMetres, outlierFactor*quantile(distances, 0.9))
}

func quantile(values []float64, share float64) float64 {
	slices.Sort(values)
	return values[int(share*float64(len(values)-1))]
}

// distance allows for the haversine formula giving NaN at the antipode.
func distance(a, b orb.Point) float64 {
	if metres := geo.DistanceHaversine(a, b); !math.IsNaN(metres) {
		return metres
	}
	return math.Pi * orb.EarthRadius
}
