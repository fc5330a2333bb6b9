package classroom

import (
	"context"
	"slices"
	"time"

	"github.com/eualab/eualab/internal/teaching/lab"
)

// Roster is the teacher's view of a class at one of its labs.
type Roster struct {
	Code   string `json:"code"`
	Invite string `json:"invite"`
	Name   string `json:"name" doc:"The course's name, or empty."`
	Settings
	Labs []Outline `json:"labs"`

	Lab   int    `json:"lab" doc:"The number of the lab that the rest is about."`
	Title string `json:"title"`
	// Steps are the steps' titles.
	Steps    []string `json:"steps"`
	Students []Entry  `json:"students"`
	Leaders  []Leader `json:"leaders,omitzero" doc:"Present in a lab where students write an algorithm."`
}

// Entry is one student's line, without their answers or their real name, since the teacher's screen may be on a wall.
type Entry struct {
	Number int       `json:"number"`
	Name   string    `json:"name"`
	Online bool      `json:"online"`
	Active time.Time `json:"active"`
	Progress
	Started   bool      `json:"started"`
	Late      bool      `json:"late"`
	Unmarked  int       `json:"unmarked"`
	Extension time.Time `json:"extension,omitzero"`
}

// Roster lists the students in order of joining. Hidden names never leave the server.
func (a *Assignment) Roster(ctx context.Context) (Roster, error) {
	l, err := a.written(ctx)
	if err != nil {
		return Roster{}, err
	}
	roster := Roster{Code: a.code, Invite: a.invite, Name: a.name, Settings: a.Settings, Lab: a.number, Title: l.Title, Students: []Entry{}}
	if roster.Labs, err = a.outlines(ctx); err != nil {
		return Roster{}, err
	}
	for _, step := range l.Steps {
		roster.Steps = append(roster.Steps, step.Title)
	}
	class, err := a.everyone(ctx)
	for _, w := range class {
		total, number := w.total(l), w.student.number
		roster.Students = append(roster.Students, Entry{
			Number: number, Name: a.shown(number, w.student.nickname), Online: a.school.presence.online(studentRef{a.code, number}, a.school.now()),
			Active: w.active(), Progress: Progress{total.Done, w.record.Best, w.record.Wrong},
			Started: total.Started, Late: total.Late, Unmarked: total.Unmarked, Extension: w.record.Extension,
		})
	}
	if l.Codes() {
		roster.Leaders = leaders(class, 0)
	}
	return roster, err
}

// active is when the student last worked on the lab, or failing that in the class.
func (w *Coursework) active() time.Time {
	if w.record.Seen.IsZero() {
		return time.Unix(w.student.active, 0).UTC()
	}
	return w.record.Seen
}

func (c *class) outlines(ctx context.Context) (outlines []Outline, err error) {
	all, err := c.assignments(ctx)
	for _, a := range all {
		l, err := a.written(ctx)
		if err != nil {
			return nil, err
		}
		outlines = append(outlines, a.outline(l))
	}
	return outlines, err
}

// Leader is a place on the leaderboard. Equal scores share a rank.
type Leader struct {
	Rank int    `json:"rank"`
	Name string `json:"name"`
	lab.Score
	You bool `json:"you,omitempty"`
}

// leaders gives the first ten places, and the reader's own.
func leaders(class []*Coursework, reader int) []Leader {
	const places = 10
	ranked := slices.DeleteFunc(slices.Clone(class), func(w *Coursework) bool { return w.record.Best == nil })
	slices.SortStableFunc(ranked, func(a, b *Coursework) int {
		if a.record.Best.Better(b.record.Best.Score) {
			return -1
		} else if b.record.Best.Better(a.record.Best.Score) {
			return 1
		}
		return 0
	})
	board, rank := []Leader{}, 0
	for i, w := range ranked {
		if i == 0 || ranked[i-1].record.Best.Score != w.record.Best.Score {
			rank = i + 1
		}
		if you := w.student.number == reader; i < places || you {
			board = append(board, Leader{rank, w.shown(w.student.number, w.student.nickname), w.record.Best.Score, you})
		}
	}
	return board
}

// Leaderboard is empty unless students write an algorithm in this lab. In any other, scores are answers.
func (w *Coursework) Leaderboard(ctx context.Context) ([]Leader, error) {
	l, err := w.written(ctx)
	if err != nil || !l.Codes() {
		return []Leader{}, err
	}
	class, err := w.everyone(ctx)
	return leaders(class, w.student.number), err
}
