package mobility

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/base/csvsafe"
)

// Scripts may go by position, so a new column goes at the end.
const seriesHeader = "tick,seconds,users,allocated,servers_used,handovers,dropped,arrived,departed,source,forced,proven"

// SeriesWriter returns a function that writes each sample as a CSV row at once,
// so that an interrupted run keeps what it has. The first row carries the scenario's source.
func SeriesWriter(w io.Writer, source string) func(Sample) error {
	out, started := csv.NewWriter(w), false
	return func(s Sample) error {
		credit, proven := "", ""
		if !started {
			_ = out.Write(strings.Split(seriesHeader, ","))
			credit, started = csvsafe.Text(source), true
		}
		if s.Proven != nil {
			proven = strconv.FormatBool(*s.Proven)
		}
		row := append([]string{strconv.Itoa(s.Tick), strconv.FormatFloat(s.Seconds, 'f', -1, 64)},
			decimals(s.Users, s.Allocated, s.ServersUsed, s.Handovers, s.Dropped, s.Arrived, s.Departed)...)
		_ = out.Write(append(row, credit, strconv.Itoa(s.Forced), proven))
		out.Flush()
		return out.Error()
	}
}

func decimals(counts ...int) (cells []string) {
	for _, count := range counts {
		cells = append(cells, strconv.Itoa(count))
	}
	return cells
}

// Totals add up one policy's samples.
type Totals struct {
	samples, proven int
	sum             Counts
}

// Add counts a sample. Tick 0 is the start, whoever proved it.
func (t *Totals) Add(s Sample) {
	t.samples++
	t.sum.Users += s.Users
	t.sum.Allocated += s.Allocated
	t.sum.ServersUsed += s.ServersUsed
	t.sum.Handovers += s.Handovers
	t.sum.Forced += s.Forced
	t.sum.Dropped += s.Dropped
	if s.Tick > 0 && s.Proven != nil && *s.Proven {
		t.proven++
	}
}

// WriteComparison writes a CSV row for each of [Policies].
func WriteComparison(w io.Writer, totals []Totals, source string) error {
	rows := [][]string{strings.Split("policy,ticks,mean_users,mean_allocated,mean_servers_used,handovers,forced,unforced,dropped,proven_ticks,source", ",")}
	for i, t := range totals {
		row := []string{string(Policies[i]), strconv.Itoa(t.samples - 1)}
		for _, sum := range []int{t.sum.Users, t.sum.Allocated, t.sum.ServersUsed} {
			row = append(row, strconv.FormatFloat(float64(sum)/float64(t.samples), 'f', 2, 64))
		}
		row = append(row, decimals(t.sum.Handovers, t.sum.Forced, t.sum.Handovers-t.sum.Forced, t.sum.Dropped, t.proven)...)
		rows, source = append(rows, append(row, csvsafe.Text(source))), ""
	}
	return csv.NewWriter(w).WriteAll(rows)
}
