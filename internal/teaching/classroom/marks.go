package classroom

import (
	"math"
	"strconv"

	"github.com/eualab/eualab/internal/teaching/lab"
)

// Mark is a teacher's judgement of a written answer.
type Mark struct {
	Points  *float64 `json:"points" doc:"Null for a comment alone."`
	Comment string   `json:"comment"`
	Answer  string   `json:"answer" doc:"The answer that the teacher read. If the student has revised it, it needs marking again."`
}

// Total sums up a student's work on a lab.
type Total struct {
	Started bool    `json:"started"`
	Done    int     `json:"done"`
	Points  float64 `json:"points"`
	// Unmarked counts the written answers that wait for the teacher.
	Unmarked int  `json:"unmarked"`
	Comments int  `json:"comments"`
	Late     bool `json:"late"`
}

// StepMarks is what one step has earned, and why.
type StepMarks struct {
	OutOf  float64  `json:"outOf"`
	Points *float64 `json:"points,omitempty" doc:"Absent until the step is passed and, if it is written, marked."`
	Hints  int      `json:"hints,omitempty"`
	Wrong  int      `json:"wrong,omitempty"`
	Late   bool     `json:"late,omitempty"`
	// Waived says that the teacher has passed the step.
	Waived bool `json:"waived,omitempty"`
	// Answer is a written answer as it stands, and Unmarked says that the teacher has yet to mark it in this wording.
	Answer   string `json:"answer,omitempty"`
	Unmarked bool   `json:"unmarked,omitempty"`
	Comment  string `json:"comment,omitempty"`
}

// Marks are a student's terms and points for a lab.
type Marks struct {
	LabStatus
	ByStep []StepMarks `json:"byStep"`
	Stamp  string      `json:"stamp"`
}

// stepMarks applies the terms as they are now. With costs h, w and l as fractions, a step of P points earns
// max(0, M − P(h·hints + w·wrong + l·late)), where M is P or the teacher's mark. A waived step earns P.
func (w *Coursework) stepMarks(i int, definition lab.Step) StepMarks {
	step, closes := w.record.step(i), w.closes()
	m := StepMarks{OutOf: definition.Worth(), Hints: step.Hints, Wrong: step.Wrong, Waived: w.excused(i)}
	passed, earned := i < w.record.Done, &m.OutOf
	if definition.Written() {
		m.Answer, earned = w.record.answer(i), nil
		if step.Mark != nil {
			m.Comment, earned = step.Mark.Comment, step.Mark.Points
		}
		m.Unmarked = passed && !m.Waived && (earned == nil || step.Mark.Answer != m.Answer)
	}
	m.Late = passed && !m.Waived && !closes.IsZero() && step.Passed.After(closes)
	percent := w.HintCost*float64(m.Hints) + w.WrongCost*float64(m.Wrong)
	if m.Late {
		percent += w.LateCost
	}
	if m.Waived {
		m.Points = new(m.OutOf)
	} else if passed && earned != nil {
		m.Points = new(hundredths(max(0, min(*earned, m.OutOf)-m.OutOf*percent/100)))
	}
	return m
}

func (w *Coursework) total(l *lab.Lab) Total {
	t := Total{Started: w.started() || w.record.Waived != 0, Done: w.done()}
	for i, step := range l.Steps {
		m := w.stepMarks(i, step)
		if m.Points != nil {
			t.Points = hundredths(t.Points + *m.Points)
		}
		if m.Unmarked {
			t.Unmarked++
		}
		if m.Comment != "" {
			t.Comments++
		}
		t.Late = t.Late || m.Late
	}
	return t
}

func (w *Coursework) labStatus(l *lab.Lab) LabStatus {
	outline := w.outline(l)
	outline.Closes, outline.State = w.closes(), w.state(w.closes())
	return LabStatus{outline, w.total(l)}
}

func (w *Coursework) marks(l *lab.Lab) Marks {
	m := Marks{LabStatus: w.labStatus(l), Stamp: w.Status().Stamp}
	for i, step := range l.Steps {
		m.ByStep = append(m.ByStep, w.stepMarks(i, step))
	}
	return m
}

func hundredths(value float64) float64 { return math.Round(value*100) / 100 }

func plain(value float64) string { return strconv.FormatFloat(hundredths(value), 'f', -1, 64) }
