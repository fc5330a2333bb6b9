package milp

import (
	"bufio"
	"fmt"
	"io"
	"math"
)

// WriteLP writes the model in CPLEX's LP format.
func (m *Model) WriteLP(w io.Writer) error {
	out := bufio.NewWriter(w)
	writeNotes(out, `\`, m.Notes)
	sense := "Minimize"
	if m.maximise {
		sense = "Maximize"
	}
	fmt.Fprintln(out, sense)
	writeWrapped(out, "", m.expression(m.objective))
	fmt.Fprintln(out, "Subject To")
	for _, r := range m.rows {
		relation := "<= "
		if r.atLeast {
			relation = ">= "
		}
		writeWrapped(out, "", append(m.expression(r), relation+number(r.limit)))
	}
	fmt.Fprintln(out, "Binaries")
	writeWrapped(out, "", m.variables)
	fmt.Fprintln(out, "End")
	return out.Flush()
}

func (m *Model) expression(r row) []string {
	words := []string{r.name + ":"}
	for _, t := range r.terms {
		word := "+ "
		if t.coefficient < 0 {
			word = "- "
		}
		if size := math.Abs(t.coefficient); size != 1 {
			word += number(size) + " "
		}
		words = append(words, word+m.variables[t.variable])
	}
	return words
}
