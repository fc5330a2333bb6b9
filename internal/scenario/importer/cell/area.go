package cell

import (
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/table"
)

var (
	wktArea  = regexp.MustCompile(`(?i)^(?:SRID=\d+;)?\s*(?:MULTI)?POLYGON\s*Z?M?\s*\(`)
	wktRings = regexp.MustCompile(`(\(\s*)?\(([^()]+)\)`)
)

// areaCentre reads a polygon in WKT. orb's own reader takes no heights.
func areaCentre(cell string) (centre orb.Point, ok bool) {
	if !strings.HasSuffix(cell, ")") || !wktArea.MatchString(cell) || strings.Count(cell, "(") != strings.Count(cell, ")") {
		return centre, false
	}
	var area orb.MultiPolygon
	for _, match := range wktRings.FindAllStringSubmatch(cell, -1) {
		var ring orb.Ring
		for position := range strings.SplitSeq(match[2], ",") {
			numbers := append(strings.Fields(position), "", "")
			x, okX := plain(numbers[0])
			y, okY := plain(numbers[1])
			if !okX || !okY {
				return centre, false
			}
			ring = append(ring, orb.Point{x, y})
		}
		// A second bracket opens a polygon; a ring without one is a hole.
		if match[1] != "" || area == nil {
			area = append(area, nil)
		}
		area[len(area)-1] = append(area[len(area)-1], ring)
	}
	return table.Centre(area)
}
