package export

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/sim"
)

func writeText(w io.Writer, in *sim.Instance, result *sim.Result) error {
	var text strings.Builder
	row := func(label, format string, values ...any) {
		fmt.Fprintf(&text, "%-18s%s\n", label, printable(fmt.Sprintf(format, values...)))
	}
	count := map[layers.Status]int{}
	for user := range result.Allocation {
		count[layers.StatusOf(in.Problem, result.Allocation, user)]++
	}
	stats := result.Stats
	if in.Scenario.Name != "" {
		row("Scenario", "%s", in.Scenario.Name)
	}
	row("Solver", "%s", result.Solver)
	if q := in.Problem.Question; !q.Plain() {
		row("Question", "%s", Asked(q))
	}
	row("Users on the edge", "%s", share(stats.Allocated, stats.Users))
	row("In the cloud", "%d (%d covered, %d out of coverage)", stats.Users-stats.Allocated, count[layers.Cloud], count[layers.Uncovered])
	row("Servers used", "%s", share(stats.ServersUsed, stats.Servers))
	if stats.Price != nil {
		row("Price", "%s", number(tidy(*stats.Price)))
	}
	if stats.Moves != nil {
		row("Moves", "%d", *stats.Moves)
	}
	row("Users per server", "%.2f", stats.UsersPerServer)
	row("Solve time", "%s", duration(stats.SolveMs))
	if p := result.Proof; p != nil {
		verdict := "best so far"
		if p.Optimal {
			verdict = "proven optimal"
		}
		row("Quality", "%s", verdict)
		row("Bounds", "%s", Bounds(in.Problem.Question, result.Summary))
	}
	if o := result.Objective; o != nil && o.Finished {
		row("Own objective", "%.8g, the maximum (it is not the number of users or servers)", o.Value)
	} else if o != nil {
		row("Own objective", "%.8g, best so far; the maximum is at most %.8g", o.Value, o.Bound)
	}
	if in.Scenario.Source != "" {
		row("Source", "%s", in.Scenario.Source)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func share(part, whole int) string {
	if whole == 0 {
		return "0 of 0"
	}
	percent := 100 * float64(part) / float64(whole)
	if part < whole {
		percent = min(percent, 99.9) // 100% means all
	}
	return fmt.Sprintf("%d of %d (%.1f%%)", part, whole, percent)
}

func plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}

func duration(ms float64) string {
	if ms >= 1000 {
		return fmt.Sprintf("%.2f s", ms/1000)
	}
	return fmt.Sprintf("%.2f ms", ms)
}

// printable keeps a file's text from forging a row or steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
