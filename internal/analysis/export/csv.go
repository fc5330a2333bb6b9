package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/internal/base/csvsafe"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// writeCSV gives a row to each user. The source stands in the first row alone:
// a comment line would break CSV readers.
func writeCSV(w io.Writer, in *sim.Instance, result *sim.Result) error {
	s, out := in.Scenario, csv.NewWriter(w)
	axes, coordinates := []string{"longitude", "latitude"}, func(at orb.Point) (x, y float64) { return at.Lon(), at.Lat() }
	if plane := s.Plane(); plane != nil {
		axes, coordinates = []string{"x", "y"}, plane.XY
	}
	before, after := append([]string{"id", "server", "status", "distance_m"}, axes...), []string{"name", "source"}
	_ = out.Write(slices.Concat(before, demandColumns(s.Resources, slices.Concat(before, after)), after))
	var row []string
	source := csvsafe.Text(s.Source)
	for i := range s.Users {
		user := &s.Users[i]
		var server, distance string
		if on := result.Allocation[i]; on != solver.Cloud {
			server = csvsafe.Text(s.Servers[on].ID)
			distance = strconv.FormatFloat(geo.DistanceHaversine(user.Position, s.Servers[on].Position), 'f', 1, 64)
		}
		x, y := coordinates(user.Position)
		row = append(row[:0], csvsafe.Text(user.ID), server, string(layers.StatusOf(in.Problem, result.Allocation, i)),
			distance, number(x), number(y))
		for _, amount := range user.Demand {
			row = append(row, number(amount))
		}
		row, source = append(row, csvsafe.Text(user.Name), source), ""
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// demandColumns are named after the resources, with a prefix if any would pass for another column.
func demandColumns(resources, others []string) []string {
	prefix := ""
	for _, name := range resources {
		if slices.Contains(others, strings.ToLower(name)) {
			prefix = "demand_"
		}
	}
	columns := make([]string, len(resources))
	for k, name := range resources {
		columns[k] = csvsafe.Text(prefix + name)
	}
	return columns
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
