package scorecard

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/eualab/eualab/internal/experiment/benchmark"
)

func writeText(w io.Writer, report *benchmark.Report) error {
	var text strings.Builder
	text.WriteString(title(report) + "\n\n")
	rows, width := table(report), 0
	for _, row := range rows {
		width = max(width, len(row[0]))
	}
	aligned := tabwriter.NewWriter(&text, 0, 0, 0, ' ', tabwriter.AlignRight)
	for _, row := range rows {
		_, _ = fmt.Fprintf(aligned, "%-*s\t  %s\t\n", width, row[0], strings.Join(row[1:], "\t  "))
	}
	_ = aligned.Flush() // a builder takes everything
	text.WriteString("\n" + strings.Replace(legend, ". ", ".\n", 1) + "\n")
	if remarks := Remarks(report); len(remarks) > 0 {
		text.WriteString("\n" + strings.Join(remarks, "\n") + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// Remarks names each instance whose answer is missing, illegal, a record or against a proof.
func Remarks(report *benchmark.Report) []string {
	var remarks []string
	for _, row := range report.Instances {
		best := row.Best
		switch row.Verdict {
		case benchmark.Missing, benchmark.Illegal:
			remarks = append(remarks, fmt.Sprintf("%s counts as serving nobody: %s", row.Name, row.Error))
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
