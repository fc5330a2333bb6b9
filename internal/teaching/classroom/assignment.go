package classroom

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// Terms are what a teacher sets for one lab of a class. The zero value suits a live tutorial.
type Terms struct {
	Opens  time.Time `json:"opens,omitzero"`
	Closes time.Time `json:"closes,omitzero" doc:"Steps that are passed after this are late."`
	// Variants applies to students who have not opened the lab yet.
	Variants  bool    `json:"variants,omitempty"`
	HintCost  float64 `json:"hintCost,omitempty" doc:"The percentage of a step's points that each hint costs."`
	WrongCost float64 `json:"wrongCost,omitempty" doc:"The same for each different wrong answer."`
	LateCost  float64 `json:"lateCost,omitempty" doc:"The same for passing the step late."`
}

func (t Terms) validate(now time.Time) error {
	for _, at := range []time.Time{t.Opens, t.Closes} {
		if !at.IsZero() && (at.Year() < 2000 || at.After(now.Add(limits.ScheduleAhead))) {
			return invalid("%s is before 2000 or more than two years away; check the year", at.Format(time.DateOnly))
		}
	}
	switch costs := []float64{t.HintCost, t.WrongCost, t.LateCost}; {
	case !t.Closes.IsZero() && !t.Closes.After(t.Opens):
		return invalid("the lab must close after it opens")
	case min(costs[0], costs[1], costs[2]) < 0 || max(costs[0], costs[1], costs[2]) > 100:
		return invalid("a cost is a percentage, from 0 to 100")
	}
	return nil
}

// unixTime stores a time as seconds since 1970, and the zero time as NULL.
type unixTime time.Time

func (u *unixTime) Scan(stored any) error {
	*u = unixTime{}
	if seconds, set := stored.(int64); set {
		*u = unixTime(time.Unix(seconds, 0).UTC())
	}
	return nil
}

func secondsOf(t time.Time) sql.NullInt64 { return sql.NullInt64{Int64: t.Unix(), Valid: !t.IsZero()} }

// assignment is one lab of a class, as it was when a request began.
type assignment struct {
	*class
	Terms
	number, revision int
	origin, notes    string
	waived           stepSet
}

// stepSet has a bit for each step.
type stepSet int64

func (s stepSet) has(step int) bool { return s>>step&1 == 1 }

const assignmentColumns = "a.lab, a.revision, origin, notes, waived, opens, closes, variants, hint_cost, wrong_cost, late_cost"

func (a *assignment) columns() []any {
	return []any{&a.number, &a.revision, &a.origin, &a.notes, &a.waived,
		(*unixTime)(&a.Opens), (*unixTime)(&a.Closes), &a.Variants, &a.HintCost, &a.WrongCost, &a.LateCost}
}

// whichLab picks the lab numbered ?2 of the class ?1, or its first for 0.
const whichLab = " WHERE a.class = ?1 AND ?2 IN (0, a.lab) ORDER BY a.lab LIMIT 1"

func (c *class) assignments(ctx context.Context) (all []*assignment, err error) {
	row := assignment{class: c}
	err = c.school.readRows(ctx, "SELECT "+assignmentColumns+" FROM assignments a WHERE class = ? ORDER BY lab", []any{c.code}, row.columns(), func() error {
		all = append(all, new(row))
		return nil
	})
	return all, err
}

// written is the lab as its file has it, formulas and all.
func (a *assignment) written(ctx context.Context) (*lab.Lab, error) {
	return a.school.labs.get(ctx, labKey{a.invite, a.number, a.revision, asWritten}, func(ctx context.Context) (*lab.Lab, error) {
		var file []byte
		if err := a.school.readRow(ctx, ErrNoLab, "SELECT file FROM assignments WHERE class = ? AND lab = ?", []any{a.code, a.number}, &file); err != nil {
			return nil, err
		}
		// It was validated when it was added. Marks must stay readable even if the server has since lost one of its plugins.
		l := new(lab.Lab)
		return l, json.Unmarshal(file, l)
	})
}

// resolved is the lab as a student with a draw has it, or as all others do for [undrawn].
func (a *assignment) resolved(ctx context.Context, student int) (*lab.Lab, error) {
	return a.school.labs.get(ctx, labKey{a.invite, a.number, a.revision, student}, func(ctx context.Context) (*lab.Lab, error) {
		l, err := a.written(ctx)
		if err != nil {
			return nil, err
		}
		var draw lab.Draw
		if student != undrawn {
			var packed []byte
			err = a.school.readRow(ctx, ErrNoLab, "SELECT draw FROM works WHERE class = ? AND lab = ? AND student = ?", []any{a.code, a.number, student}, &packed)
			if err == nil {
				err = unpack(packed, &draw)
			}
		}
		if err != nil {
			return nil, err
		}
		return a.school.checker.Resolve(ctx, l, draw)
	})
}

// Outline describes one lab of a class, and holds no answers.
type Outline struct {
	Number int     `json:"number"`
	Title  string  `json:"title"`
	Steps  int     `json:"steps"`
	OutOf  float64 `json:"outOf"`
	Terms
	// State goes by the server's clock.
	State string `json:"state" enum:"scheduled,open,closed"`
	// Varies says that draws differ in their scenario, and not only in the order of options.
	Varies bool `json:"varies"`
}

func (a *assignment) outline(l *lab.Lab) Outline {
	o := Outline{Number: a.number, Title: l.Title, Steps: len(l.Steps), Terms: a.Terms, State: a.state(a.Closes), Varies: l.Variants != nil}
	for _, step := range l.Steps {
		o.OutOf += step.Worth()
	}
	return o
}

const scheduled, open, closed = "scheduled", "open", "closed"

func (a *assignment) state(closes time.Time) string {
	switch now := a.school.now(); {
	case now.Before(a.Opens):
		return scheduled
	case !closes.IsZero() && now.After(closes):
		return closed
	}
	return open
}
