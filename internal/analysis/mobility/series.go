package mobility

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/eualab/eualab/internal/base/csvsafe"
)

// SeriesWriter returns a function that writes each sample as a CSV row at once,
// so that an interrupted run keeps what it has. The first row carries the
// scenario's source. The page writes the same bytes (features/movement/series.js).
func SeriesWriter(w io.Writer, source string) func(Sample) error {
	out, started := csv.NewWriter(w), false
	return func(s Sample) error {
		row := []string{strconv.Itoa(s.Tick), strconv.FormatFloat(s.Seconds, 'f', -1, 64)}
		for _, count := range []int{s.Users, s.Allocated, s.ServersUsed, s.Handovers, s.Dropped, s.Arrived, s.Departed} {
			row = append(row, strconv.Itoa(count))
		}
		if started {
			row = append(row, "")
		} else {
			_ = out.Write([]string{"tick", "seconds", "users", "allocated", "servers_used", "handovers", "dropped", "arrived", "departed", "source"})
			row, started = append(row, csvsafe.Text(source)), true
		}
		_ = out.Write(row)
		out.Flush()
		return out.Error()
	}
}
