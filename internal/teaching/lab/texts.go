package lab

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
)

// clone copies all that a draw or a change of wording may alter.
func (l *Lab) clone() *Lab {
	c := *l
	c.Steps = slices.Clone(l.Steps)
	for i := range c.Steps {
		step := &c.Steps[i]
		step.Goals, step.Hints = slices.Clone(step.Goals), slices.Clone(step.Hints)
		for g := range step.Goals {
			step.Goals[g].Options = slices.Clone(step.Goals[g].Options)
		}
	}
	return &c
}

// texts lists all the lab's wording.
func (l *Lab) texts() []*string {
	texts := []*string{&l.Title, &l.Summary, &l.Intro, &l.Notes}
	for i := range l.Steps {
		step := &l.Steps[i]
		texts = append(texts, &step.Title, &step.Text, &step.Lesson, &step.Worked.Text)
		for h := range step.Hints {
			texts = append(texts, &step.Hints[h])
		}
		for _, goal := range step.Goals {
			for o := range goal.Options {
				texts = append(texts, &goal.Options[o].Text, &goal.Options[o].Reply)
			}
		}
	}
	return texts
}

// ErrNotWording refuses a change that would invalidate work already done.
var ErrNotWording = errors.New("a running lab may change its wording, hints and points, but not its scenario, rules or goals; " +
	"pass a faulty step for everyone, or add the new lab to the course")

// Rewords returns [ErrNotWording] unless l differs from the other lab in wording, hints and points alone.
func (l *Lab) Rewords(other *Lab) error {
	ours, err1 := l.substance()
	theirs, err2 := other.substance()
	if err := errors.Join(err1, err2); err != nil || bytes.Equal(ours, theirs) {
		return err
	}
	return ErrNotWording
}

func (l *Lab) substance() ([]byte, error) {
	bare := l.clone()
	for _, text := range bare.texts() {
		*text = ""
	}
	for i := range bare.Steps {
		bare.Steps[i].Hints, bare.Steps[i].Points = nil, nil
	}
	return canonical(bare)
}

// canonical is JSON as it is after a trip through a browser, which respells numbers and may reorder members.
func canonical(value any) ([]byte, error) {
	var plain any
	text, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(text, &plain)
	}
	if err != nil {
		return nil, err
	}
	return json.Marshal(plain)
}
