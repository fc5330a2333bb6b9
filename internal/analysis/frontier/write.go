package frontier

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/eualab/eualab/internal/base/csvsafe"
	"github.com/eualab/eualab/solver"
)

// Write gives the curve as text, json, csv or svg.
func (c *Curve) Write(w io.Writer, format string) error {
	switch format {
	case "text":
		return c.writeText(w)
	case "json":
		return json.NewEncoder(w).Encode(c)
	case "csv":
		return c.writeCSV(w)
	case "svg":
		return c.figure().Write(w, format)
	}
	return fmt.Errorf("unknown format %.40q; choose from text, json, csv, svg", format)
}

// gain is the users that a point serves beyond the one before it.
func (c *Curve) gain(i int) int {
	if i == 0 {
		return c.Points[0].Allocated
	}
	return c.Points[i].Allocated - c.Points[i-1].Allocated
}

// writeCSV puts the source in the first row alone: a comment line would break CSV readers.
func (c *Curve) writeCSV(w io.Writer) error {
	rows := [][]string{{"max_" + string(c.By), "allocated", "max_allocated", "proven", "gain", "servers_used", "cost", "source"}}
	source := csvsafe.Text(c.Source)
	for i, p := range c.Points {
		rows = append(rows, []string{
			number(p.Cap), strconv.Itoa(p.Allocated), strconv.Itoa(p.MaxAllocated), strconv.FormatBool(p.Allocated == p.MaxAllocated),
			strconv.Itoa(c.gain(i)), strconv.Itoa(p.ServersUsed), number(p.Cost), source,
		})
		source = ""
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (c *Curve) writeText(w io.Writer) error {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	head := "Servers\tUsers\tGain\tAt most\t"
	if c.By == solver.CostPrice {
		head = "Budget\tUsers\tGain\tAt most\tPrice\tServers\t"
	}
	_, _ = fmt.Fprintln(table, head)
	for i, p := range c.Points {
		_, _ = fmt.Fprintf(table, "%s\t%d\t%+d\t%d\t", number(p.Cap), p.Allocated, c.gain(i), p.MaxAllocated)
		if c.By == solver.CostPrice {
			_, _ = fmt.Fprintf(table, "%s\t%d\t", number(p.Cost), p.ServersUsed)
		}
		_, _ = fmt.Fprintln(table)
	}
	_ = table.Flush() // a Builder never fails
	paid := "for " + number(c.MCF.Cost)
	if c.By == solver.CostServers {
		paid = "on " + number(c.MCF.Cost) + " of the servers"
	}
	_, _ = fmt.Fprintf(&text, "\n%s\nMCF serves %d of %d users, %s.\n", c.Verdict(), c.MCF.Allocated, c.Users, paid)
	if c.Source != "" {
		_, _ = fmt.Fprintf(&text, "Source: %s\n", printable(c.Source))
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// Verdict says in a sentence how much of the curve is proven.
func (c *Curve) Verdict() string {
	if c.Proven {
		return "Every point is proven."
	}
	proven, gap := 0, 0
	for _, p := range c.Points {
		if gap = max(gap, p.MaxAllocated-p.Allocated); p.Allocated == p.MaxAllocated {
			proven++
		}
	}
	if gap == 0 {
		return fmt.Sprintf("Every point is proven, but a higher cap may serve up to %d.", c.MaxAllocated)
	}
	return fmt.Sprintf("%d of %d points are proven; the rest are within %d of their bounds.", proven, len(c.Points), gap)
}

// number leaves out the rounding noise of a sum of prices.
func number(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 14, 64), 64)
	if x != 0 && (x < 1e-6 || x >= 1e15) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// printable keeps a file's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, text)
}
