// Package lab is a guided exercise on a scenario: a sheet of steps, the goals
// that pass each step, and rules on what a student may change.
package lab

import (
	"slices"
	"sync"

	"github.com/eualab/eualab/internal/analysis/mobility"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// Version is the newest file format that this release reads and the one it writes.
const Version = 1

// Lab is a lab file. It holds the answers, so students get a [Sheet] and a [Report] in its place.
type Lab struct {
	Version int `json:"euaLab"`
	// ID names a built-in lab, or the one that this lab was adapted from.
	ID      string `json:"id,omitempty"`
	Title   string `json:"title"`
	Summary string `json:"summary,omitempty"`
	Minutes int    `json:"minutes,omitempty"`
	// Intro and Notes are Markdown. Notes are for the teacher.
	Intro string `json:"intro,omitempty"`
	Notes string `json:"notes,omitempty"`
	Rules Rules  `json:"rules"`
	// Walk is the test walk of the goals about movement. Nil is [defaultWalk].
	Walk *Walk `json:"walk,omitempty"`
	// Variants says how students' draws of the scenario differ. Without it, only the order of options does.
	Variants *Variants     `json:"variants,omitempty"`
	Steps    []Step        `json:"steps"`
	Scenario *sim.Scenario `json:"scenario" shape:"scenario"`

	// unchecked is set by [Lab.Unchecked].
	unchecked bool
	// openings is set by [Checker.Resolve], and holds a [Benchmark] by algorithm.
	openings *sync.Map
}

// Step is passed when all its goals are met at once, and stays passed.
type Step struct {
	Title string `json:"title"`
	// Text, Hints and Lesson are Markdown. The lesson appears when the step is passed.
	Text   string   `json:"text,omitempty"`
	Goals  []Goal   `json:"goals"`
	Hints  []string `json:"hints,omitempty"`
	Lesson string   `json:"lesson,omitempty"`
	Worked Worked   `json:"worked,omitzero"`
	// Points is nil for the usual single point.
	Points *float64 `json:"points,omitempty"`

	// waived is set by [Lab.Waiving].
	waived bool
}

// Goal is one condition. Its [Kind] says which of the other fields count.
type Goal struct {
	Kind  string  `json:"kind"`
	Value float64 `json:"value,omitempty"`
	// Formula, if set, gives the value for each draw of the scenario.
	Formula string `json:"formula,omitempty"`
	// Target is the id of a user or a server, or the name of an algorithm or a policy.
	Target  string   `json:"target,omitempty"`
	Options []Option `json:"options,omitempty"`
	// Question is put to the algorithm that the goal consults, such as a cap on servers.
	Question sim.Question `json:"question,omitzero"`
}

// Option is one answer to a multiple-choice question.
type Option struct {
	Text  string `json:"text"`
	Right bool   `json:"right,omitempty"`
	// Reply is what a student reads after choosing a wrong option.
	Reply string `json:"reply,omitempty"`
}

// Walk is how the lab's users move while handovers are counted.
type Walk struct {
	mobility.Settings
	Ticks int `json:"ticks"`
}

// Work is all that a student has done. An allocation by hand is inside the scenario.
type Work struct {
	Scenario *sim.Scenario `json:"scenario" shape:"scenario"`
	Choice   runner.Choice `json:"choice"`
	// Answers has one entry a step, or fewer. A choice is the number of its option, from 1.
	Answers []string `json:"answers"`
	// Hints counts the hints opened at each step.
	Hints []int `json:"hints,omitempty"`
	// Program is the student's own algorithm, in a lab that asks for one.
	Program *Program `json:"program,omitempty"`
}

// Start is the work of a student who has done nothing yet.
func (l *Lab) Start() Work {
	return Work{Scenario: l.Scenario, Choice: runner.Choice{Solver: l.Rules.Algorithms[0], Seed: 1}, Answers: []string{}}
}

// Answer is what the student answered at a step, or nothing.
func (w Work) Answer(step int) string {
	if step < len(w.Answers) {
		return w.Answers[step]
	}
	return ""
}

// Question is the step's goal that asks for an answer, if it has one.
func (s Step) Question() (Goal, bool) {
	for _, goal := range s.Goals {
		if kindOf(goal).Input != "" {
			return goal, true
		}
	}
	return Goal{}, false
}

// Written reports whether the step asks for the student's own words, which only a teacher can mark.
func (s Step) Written() bool {
	question, _ := s.Question()
	return kindOf(question).Input == textInput
}

// Worth is the points that the step earns at most.
func (s Step) Worth() float64 {
	if s.Points == nil {
		return 1
	}
	return *s.Points
}

// Waiving returns the lab with some steps passed whatever the work. Steps count from 0.
func (l *Lab) Waiving(waived func(step int) bool) *Lab {
	eased := *l
	eased.Steps = slices.Clone(l.Steps)
	for i := range eased.Steps {
		eased.Steps[i].waived = waived(i)
	}
	return &eased
}

// Unchecked returns the lab as one that confirms no answer: any answer passes, and no lesson follows.
func (l *Lab) Unchecked() *Lab {
	silent := *l
	silent.unchecked = true
	return &silent
}
