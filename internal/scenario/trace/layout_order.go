package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/sim"
)

// settleOrder decides which coordinate comes first, or asks.
func (l *layout) settleOrder(s *sim.Scenario, report *Report) error {
	p := &l.place
	switch named := p.order != ""; {
	case p.plane:
		p.order = cmp.Or(p.order, importer.LonLat)
		return nil
	case !l.fits(importer.LonLat) && !l.fits(importer.LatLon):
		return question(fmt.Sprintf("positions such as %v are no degrees; are they metres on a plane?", l.sample(importer.LonLat)[0]),
			importer.Cure{Label: "They are metres on a plane", Option: "plane"})
	case l.options.Order != "" && l.Format != "gpx":
		p.order = l.options.Order
	case !named:
		var why string
		if p.order, why = l.guessOrder(s); p.order == "" {
			return question(fmt.Sprintf("in %v, is latitude or longitude first? Both orders fit", l.sample(importer.LonLat)[0]), orderCures...)
		}
		if why != "" {
			l.notes.note("%s was taken first, %s. Both orders fit.", firstOf[p.order], why)
		}
		report.Order = p.order
	}
	if !l.fits(p.order) {
		return question(fmt.Sprintf("%g is no latitude; are latitude and longitude swapped?", l.sample(p.order)[0][1]),
			slices.DeleteFunc(slices.Clone(orderCures), func(c importer.Cure) bool { return c.Value == string(p.order) })...)
	}
	if p.first != p.second {
		if l.columns[p.first].Role, l.columns[p.second].Role = roleLon, roleLat; p.order == importer.LatLon {
			l.columns[p.first].Role, l.columns[p.second].Role = roleLat, roleLon
		}
	}
	return nil
}

var (
	firstOf    = map[importer.Order]string{importer.LatLon: "Latitude", importer.LonLat: "Longitude"}
	orderCures = []importer.Cure{
		{Label: "Latitude first", Option: "order", Value: string(importer.LatLon)},
		{Label: "Longitude first", Option: "order", Value: string(importer.LonLat)},
	}
)

// guessOrder goes by the values, then by where the scenario is, then by the layouts of known datasets.
func (l *layout) guessOrder(s *sim.Scenario) (order importer.Order, why string) {
	text := l.cells(l.place.first)
	if len(l.sample(importer.LonLat)) == 0 || !l.fits(importer.LatLon) {
		return importer.LonLat, ""
	}
	if !l.fits(importer.LonLat) {
		return importer.LatLon, ""
	}
	if first := strings.IndexAny(text[0], "NSEW"); first >= 0 && !strings.Contains(text[0], "(") {
		return latitudeFirstIf(strings.ContainsRune("NS", rune(text[0][first]))), ""
	}
	if asLonLat, asLatLon := l.near(s, importer.LonLat), l.near(s, importer.LatLon); asLonLat != asLatLon {
		return latitudeFirstIf(asLatLon), "as that is where the scenario's servers are"
	}
	wkt := strings.Contains(strings.ToUpper(text[0]), "POINT")
	switch bare := !l.headed; {
	case bare && wkt && len(l.columns) == 3 && l.place.first == 2:
		return importer.LatLon, "as the Rome taxis have it"
	case wkt:
		return importer.LonLat, "as WKT has it"
	case bare && l.place.first == 0 && (len(l.columns) == 4 || len(l.columns) == 7):
		return importer.LatLon, "as Geolife and the San Francisco taxis have it"
	case bare && l.place.first == 2 && l.place.second == 3 && len(l.columns) == 4:
		return importer.LonLat, "as T-Drive has it"
	}
	return "", ""
}

func (l *layout) near(s *sim.Scenario, order importer.Order) bool {
	const metres = 100_000
	return s != nil && s.Plane() == nil && len(s.Servers) > 0 && slices.ContainsFunc(l.sample(order), func(at orb.Point) bool {
		return geo.DistanceHaversine(at, s.Servers[0].Position) < metres
	})
}

func latitudeFirstIf(condition bool) importer.Order {
	if condition {
		return importer.LatLon
	}
	return importer.LonLat
}
