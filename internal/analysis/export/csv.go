package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/internal/base/csvsafe"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

var (
	beforeDemands = []string{"id", "server", "status", "distance_m", "longitude", "latitude"}
	afterDemands  = []string{"name", "source"}
)

// writeCSV gives a row to each user. The source stands in the first row alone:
// a comment line would break CSV readers.
func writeCSV(w io.Writer, in *sim.Instance, result *sim.Result) error {
	s, out := in.Scenario, csv.NewWriter(w)
	_ = out.Write(slices.Concat(beforeDemands, demandColumns(s.Resources), afterDemands))
	var row []string
	source := csvsafe.Text(s.Source)
	for i := range s.Users {
		user := &s.Users[i]
		var server, distance string
		if on := result.Allocation[i]; on != solver.Cloud {
			server = csvsafe.Text(s.Servers[on].ID)
			distance = strconv.FormatFloat(geo.DistanceHaversine(user.Position, s.Servers[on].Position), 'f', 1, 64)
		}
		row = append(row[:0], csvsafe.Text(user.ID), server, string(layers.StatusOf(in.Problem, result.Allocation, i)),
			distance, number(user.Position.Lon()), number(user.Position.Lat()))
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
func demandColumns(resources []string) []string {
	prefix := ""
	for _, name := range resources {
		if name = strings.ToLower(name); slices.Contains(beforeDemands, name) || slices.Contains(afterDemands, name) {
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
