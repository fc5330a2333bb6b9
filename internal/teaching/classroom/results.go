package classroom

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"strconv"
	"time"

	"github.com/eualab/eualab/internal/base/csvsafe"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// Results is a CSV file with a row for each student, under their nickname even while names are hidden.
func (a *Assignment) Results(ctx context.Context) ([]byte, error) {
	l, err := a.written(ctx)
	if err != nil {
		return nil, err
	}
	class, err := a.everyone(ctx)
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
	for _, w := range class {
		rows = append(rows, w.resultRow(l))
	}
	return csvFile(rows)
}

func csvFile(rows [][]string) ([]byte, error) {
	// Without the byte-order mark, Excel garbles names outside ASCII.
	file := bytes.NewBufferString("\uFEFF")
	err := csv.NewWriter(file).WriteAll(rows)
	return file.Bytes(), err
}

func (w *Coursework) resultRow(l *lab.Lab) []string {
	n := strconv.Itoa
	row := []string{n(w.student.number), csvsafe.Text(w.student.nickname), n(w.done()), n(len(l.Steps)), n(w.record.Wrong), w.active().Format(time.RFC3339)}
	if best := w.record.Best; best == nil {
		row = append(row, make([]string, 6)...)
	} else {
		row = append(row, n(best.Served), n(best.Servers), csvsafe.Text(best.Algorithm),
			n(best.Optimal.Served), n(best.Optimal.Servers), strconv.FormatBool(best.Optimal.Proven))
	}
	for i, step := range l.Steps {
		if question, asks := step.Question(); asks {
			option, _ := question.Option(w.record.answer(i))
			row = append(row, csvsafe.Text(cmp.Or(w.record.step(i).Chosen, option.Text, w.record.answer(i))))
		}
	}
	return row
}
