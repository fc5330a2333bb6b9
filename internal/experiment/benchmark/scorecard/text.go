package scorecard

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/eualab/eualab/internal/experiment/benchmark"
)

func writeText(w io.Writer, report *benchmark.Report) error {
	parts := []string{title(report) + "\n", aligned(table(report)), strings.Join(legend(report), "\n") + "\n"}
	if remarks := Remarks(report); len(remarks) > 0 {
		parts = append(parts, strings.Join(remarks, "\n")+"\n")
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

// aligned has the first column to the left, and the others to the right.
func aligned(rows [][]string) string {
	width := 0
	for _, row := range rows {
		width = max(width, len(row[0]))
	}
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 0, ' ', tabwriter.AlignRight)
	for _, row := range rows {
		_, _ = fmt.Fprintf(columns, "%-*s\t  %s\t\n", width, row[0], strings.Join(row[1:], "\t  "))
	}
	_ = columns.Flush() // a builder takes everything
	return text.String()
}

// Remarks names each instance whose answer is missing, illegal, a record or against a proof.
func Remarks(report *benchmark.Report) []string {
	remarks := faults(report.Instances)
	for _, row := range report.Instances {
		best := row.Best
		switch row.Verdict {
		case benchmark.Record:
			remarks = append(remarks, fmt.Sprintf("A new record on %s! %d users on %d servers beats the best known %d on %d. Please send us the answer.",
				row.Name, row.Allocated, row.ServersUsed, best.Allocated, best.ServersUsed))
		case benchmark.BeatsProof:
			remarks = append(remarks, fmt.Sprintf("Our fault on %s: your %d users on %d servers are legal, though we claim at most %d users, and at least %d servers for %d. Please report it.",
				row.Name, row.Allocated, row.ServersUsed, best.MaxAllocated, best.MinServers, best.Allocated))
		}
	}
	return remarks
}

// faults tells each reason once, since one slip in a program fails every instance.
func faults(rows []benchmark.Row) []string {
	var reasons []string
	names := map[string][]string{}
	for _, row := range rows {
		if row.Error == "" {
			continue
		}
		if names[row.Error] == nil {
			reasons = append(reasons, row.Error)
		}
		names[row.Error] = append(names[row.Error], row.Name)
	}
	var remarks []string
	for _, reason := range reasons {
		if failed := names[reason]; len(failed) == 1 {
			remarks = append(remarks, fmt.Sprintf("%s counts as serving nobody: %s", failed[0], reason))
		} else {
			remarks = append(remarks, fmt.Sprintf("%d instances count as serving nobody: %s\n  They are %s.", len(failed), reason, strings.Join(failed, ", ")))
		}
	}
	return remarks
}
