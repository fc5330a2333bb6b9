package classroom

import (
	"context"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// WrittenStep is a question with every student's answer to it.
type WrittenStep struct {
	Step  int      `json:"step" doc:"From 1."`
	Title string   `json:"title"`
	Text  lab.HTML `json:"text"`
	// Model is the worked answer, unless the lab's notes are sealed.
	Model   lab.HTML        `json:"model"`
	OutOf   float64         `json:"outOf"`
	Answers []WrittenAnswer `json:"answers"`
}

// WrittenAnswer goes by the student's nickname.
type WrittenAnswer struct {
	Student int    `json:"student"`
	Name    string `json:"name"`
	Answer  string `json:"answer"`
	Late    bool   `json:"late"`
	Waived  bool   `json:"waived"`
	Mark    *Mark  `json:"mark,omitempty"`
}

// Written returns the written answers that have been handed in, by step.
func (a *Assignment) Written(ctx context.Context) ([]WrittenStep, error) {
	l, err := a.resolved(ctx, undrawn)
	if err != nil {
		return nil, err
	}
	class, err := a.everyone(ctx)
	steps := []WrittenStep{}
	for i, step := range l.Steps {
		if !step.Written() {
			continue
		}
		written := WrittenStep{Step: i + 1, Title: step.Title, Text: lab.Render(step.Text), OutOf: step.Worth(), Answers: []WrittenAnswer{}}
		if a.unsealed(ctx) == nil {
			written.Model = lab.Render(step.Worked.Text)
		}
		for _, w := range class {
			if m := w.stepMarks(i, step); i < w.record.Done && m.Answer != "" {
				written.Answers = append(written.Answers,
					WrittenAnswer{w.student.number, a.shown(w.student.number, w.student.nickname), m.Answer, m.Late, m.Waived, w.record.step(i).Mark})
			}
		}
		steps = append(steps, written)
	}
	return steps, err
}

// step returns the step with this number, from 1.
func (a *Assignment) step(ctx context.Context, number int) (lab.Step, error) {
	l, err := a.written(ctx)
	if err != nil {
		return lab.Step{}, err
	}
	if number < 1 || number > len(l.Steps) {
		return lab.Step{}, invalid("the lab has steps 1 to %d", len(l.Steps))
	}
	return l.Steps[number-1], nil
}

func (a *Assignment) amend(ctx context.Context, student int, change func(*record)) error {
	w, err := a.courseworkOf(ctx, student)
	if err != nil {
		return err
	}
	return w.revise(nil, nil, func() error {
		change(&w.record)
		return nil
	})
}

// Mark sets the points and the comment for a student's written answer to a step, from 1.
func (a *Assignment) Mark(ctx context.Context, student, number int, mark Mark) error {
	step, err := a.step(ctx, number)
	switch mark.Comment = strings.TrimSpace(mark.Comment); {
	case err != nil:
		return err
	case !step.Written():
		return invalid("step %d has no written answer", number)
	case mark.Points != nil && (*mark.Points < 0 || *mark.Points > step.Worth()):
		return invalid("the points must be from 0 to %g", step.Worth())
	case max(utf8.RuneCountInString(mark.Comment), utf8.RuneCountInString(mark.Answer)) > limits.AnswerRunes:
		return invalid("a comment or an answer has at most %d characters", limits.AnswerRunes)
	}
	return a.amend(ctx, student, func(r *record) {
		if mark.Answer == "" {
			mark.Answer = r.answer(number - 1)
		}
		r.step(number - 1).Mark = &mark
	})
}

// Waive passes a step, from 1, for one student, with its full points. It cannot be taken back.
func (a *Assignment) Waive(ctx context.Context, student, number int) error {
	if _, err := a.step(ctx, number); err != nil {
		return err
	}
	return a.amend(ctx, student, func(r *record) { r.Waived |= 1 << (number - 1) })
}

// WaiveForAll is [Assignment.Waive] for everyone, also for those who join later.
func (a *Assignment) WaiveForAll(ctx context.Context, number int) error {
	if _, err := a.step(ctx, number); err != nil {
		return err
	}
	return a.update(ctx, "waived = waived | ?", 1<<(number-1))
}

// Extend gives a student a later closing time, or the lab's own again for the zero time.
func (a *Assignment) Extend(ctx context.Context, student int, closes time.Time) error {
	if !closes.IsZero() && (a.Closes.IsZero() || !closes.After(a.Closes)) {
		return invalid("an extension must end after the lab's own closing time")
	}
	if err := (Terms{Closes: closes}).validate(a.school.now()); err != nil {
		return err
	}
	return a.amend(ctx, student, func(r *record) { r.Extension = closes.UTC() })
}

// Workspace returns any student's work, and changes nothing.
func (a *Assignment) Workspace(ctx context.Context, student int) (Workspace, error) {
	w, err := a.courseworkOf(ctx, student)
	if err != nil {
		return Workspace{}, err
	}
	w.student.nickname = a.shown(student, w.student.nickname)
	return w.workspace(ctx)
}
