package lab

import (
	"context"
	"slices"

	"github.com/eualab/eualab/sim"
)

// Sheet is what a student sees of a lab from the start.
type Sheet struct {
	Title    string        `json:"title"`
	Intro    HTML          `json:"intro"`
	Steps    int           `json:"steps"`
	Rules    Rules         `json:"rules"`
	Scenario *sim.Scenario `json:"scenario" shape:"scenario"`
	// Codes says that students write their own algorithm.
	Codes bool `json:"codes,omitempty"`
}

// Report is the outcome of a check, as the student sees it.
type Report struct {
	// Done counts the steps passed.
	Done int `json:"done"`
	// Steps end at the present one, since later steps often give earlier answers away.
	Steps []StepView `json:"steps"`
	// Goals are those of the present step.
	Goals []Verdict    `json:"goals"`
	Score Score        `json:"score"`
	Walk  []WalkResult `json:"walk,omitempty"`
	// Unchecked says that any answer passes, because a class is working on this lab.
	Unchecked bool `json:"unchecked,omitempty"`

	// earned says that the score was made for a task on the map, and within that task's limits.
	earned bool
}

// StepView is a step without its answers.
type StepView struct {
	Title   string   `json:"title"`
	Text    HTML     `json:"text"`
	Hints   []HTML   `json:"hints,omitempty"`
	Input   string   `json:"input,omitempty"`
	Options []string `json:"options,omitempty"`
	// Labels are the options with their formulas marked, if any has one.
	Labels []HTML `json:"labels,omitempty"`
	// HintCount is more than the hints here if the others are yet to be paid for.
	HintCount int `json:"hintCount,omitempty"`
	// Lesson is empty until the step is passed.
	Lesson HTML `json:"lesson,omitempty"`
}

// Notes are the teacher's notes and the worked answers.
type Notes struct {
	Title string      `json:"title"`
	Notes HTML        `json:"notes"`
	Steps []StepNotes `json:"steps"`
}

// StepNotes is one step's task and worked answer.
type StepNotes struct {
	Title  string `json:"title"`
	Text   HTML   `json:"text"`
	Worked HTML   `json:"worked"`
	OnMap  bool   `json:"onMap"`
}

// Sheet returns the lab as a student first sees it.
func (l *Lab) Sheet() Sheet {
	return Sheet{Title: l.Title, Intro: Render(l.Intro), Steps: len(l.Steps), Rules: l.Rules, Scenario: l.Scenario, Codes: l.Codes()}
}

// TeacherNotes returns what only a teacher may see.
func (l *Lab) TeacherNotes() Notes {
	notes := Notes{Title: l.Title, Notes: Render(l.Notes)}
	for _, step := range l.Steps {
		notes.Steps = append(notes.Steps, StepNotes{step.Title, Render(step.Text), Render(step.Worked.Text), step.Worked.OnMap()})
	}
	return notes
}

func (l *Lab) reached(done int) []StepView {
	var views []StepView
	for i, step := range l.Steps[:min(done+1, len(l.Steps))] {
		view := StepView{Title: step.Title, Text: Render(step.Text), HintCount: len(step.Hints)}
		for _, hint := range step.Hints {
			view.Hints = append(view.Hints, Render(hint))
		}
		if question, asks := step.Question(); asks {
			view.Input = kindOf(question).Input
			for _, option := range question.Options {
				view.Options = append(view.Options, option.Text)
			}
			view.Labels = labelsOf(view.Options)
		}
		if i < done && !l.unchecked {
			view.Lesson = Render(step.Lesson)
		}
		views = append(views, view)
	}
	return views
}

// AnswerIsWrong reports whether the answer to the present step was understood and is not right.
func (r *Report) AnswerIsWrong() bool {
	return slices.ContainsFunc(r.Goals, func(v Verdict) bool { return v.Wrong })
}

// Workspace is all that a page needs to show someone's work on a lab.
type Workspace struct {
	Sheet  Sheet  `json:"sheet"`
	Work   Work   `json:"work"`
	Report Report `json:"report"`
	// Name is whose work it is, in a class.
	Name string `json:"name,omitempty"`
}

// Workspace checks work, and sets it beside the lab's sheet.
func (c *Checker) Workspace(ctx context.Context, l *Lab, work Work, done int) (Workspace, error) {
	report, err := c.Check(ctx, l, work, done)
	if err != nil {
		return Workspace{}, err
	}
	return Workspace{Sheet: l.Sheet(), Work: work, Report: *report}, nil
}
