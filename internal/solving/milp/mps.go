package milp

import (
	"bufio"
	"fmt"
	"io"
)

// WriteMPS writes the model in free MPS format. Solvers disagree on how MPS
// asks for a maximum, so it is written as the minimum of the negated objective.
func (m *Model) WriteMPS(w io.Writer) error {
	out := bufio.NewWriter(w)
	writeNotes(out, "*", m.Notes)
	sign := 1.0
	if m.maximise {
		sign = -1
		writeNotes(out, "*", []string{"The objective is negated, and minimised."})
	}

	type entry struct {
		row   *row
		value float64
	}
	columns := make([][]entry, len(m.variables))
	transpose := func(r *row, sign float64) {
		for _, t := range r.terms {
			columns[t.variable] = append(columns[t.variable], entry{r, sign * t.coefficient})
		}
	}
	// CBC takes names of more than eight characters only after the word FREE.
	fmt.Fprintf(out, "NAME eua FREE\nROWS\n N %s\n", m.objective.name)
	transpose(&m.objective, sign)
	for i, r := range m.rows {
		relation := "L"
		if r.atLeast {
			relation = "G"
		}
		fmt.Fprintf(out, " %s %s\n", relation, r.name)
		transpose(&m.rows[i], 1)
	}

	fmt.Fprint(out, "COLUMNS\n begin 'MARKER' 'INTORG'\n")
	for variable, column := range columns {
		for _, e := range column {
			fmt.Fprintf(out, " %s %s %s\n", m.variables[variable], e.row.name, number(e.value))
		}
	}
	fmt.Fprint(out, " end 'MARKER' 'INTEND'\nRHS\n")
	for _, r := range m.rows {
		if r.limit != 0 {
			fmt.Fprintf(out, " rhs %s %s\n", r.name, number(r.limit))
		}
	}
	fmt.Fprintln(out, "BOUNDS")
	for _, variable := range m.variables {
		fmt.Fprintf(out, " UP bound %s 1\n", variable)
	}
	fmt.Fprintln(out, "ENDATA")
	return out.Flush()
}
