package classroom

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"strconv"
	"time"

	"github.com/eualab/eualab/internal/base/csvsafe"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// Results is a CSV file with a row for each student, under their nickname even while names are hidden.
func (t *Teacher) Results(ctx context.Context) ([]byte, error) {
	l, err := t.lab(ctx)
	if err != nil {
		return nil, err
	}
	entries, err := t.entries(ctx)
	if err != nil {
		return nil, err
	}
	header := []string{"number", "nickname", "steps_done", "steps", "wrong_answers", "last_active",
		"best_served", "best_servers", "best_algorithm", "optimal_served", "optimal_servers", "optimal_proven"}
	for i, step := range l.Steps {
		if _, asks := step.Question(); asks {
			header = append(header, fmt.Sprintf("answer_%d", i+1))
		}
	}
	rows := [][]string{header}
	for _, entry := range entries {
		rows = append(rows, resultRow(l, entry))
	}
	// Without the byte-order mark, Excel garbles names outside ASCII.
	file := bytes.NewBufferString("\uFEFF")
	err = csv.NewWriter(file).WriteAll(rows)
	return file.Bytes(), err
}

func resultRow(l *lab.Lab, entry Entry) []string {
	n := strconv.Itoa
	row := []string{n(entry.Number), csvsafe.Text(entry.Name), n(entry.Done), n(len(l.Steps)), n(entry.Wrong), entry.Active.Format(time.RFC3339)}
	if best := entry.Best; best == nil {
		row = append(row, make([]string, 6)...)
	} else {
		row = append(row, n(best.Served), n(best.Servers), csvsafe.Text(best.Algorithm),
			n(best.Optimal.Served), n(best.Optimal.Servers), strconv.FormatBool(best.Optimal.Proven))
	}
	for i, step := range l.Steps {
		if question, asks := step.Question(); asks {
			answer := lab.Work{Answers: entry.Answers}.Answer(i)
			if option, chosen := question.Option(answer); chosen {
				answer = option.Text
			}
			row = append(row, csvsafe.Text(answer))
		}
	}
	return row
}
