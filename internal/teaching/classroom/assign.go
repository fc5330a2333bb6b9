package classroom

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"math/rand/v2"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
)

// Task is a validated lab that is to be set, of which the class keeps its own copy.
type Task struct {
	Lab   *lab.Lab
	Terms Terms
	// Keys are those of the teacher's other classes; see [School.Unseal].
	Keys []string
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64())) }

// vet lets a faulty lab fail for the teacher now, and not for the class later.
func (s *School) vet(ctx context.Context, task Task) error {
	if err := task.Terms.validate(s.now()); err != nil {
		return err
	}
	resolved, err := s.checker.Resolve(ctx, task.Lab, lab.Draw{})
	if err == nil {
		_, err = s.checker.Check(ctx, resolved, resolved.Start(), 0)
	}
	if err == nil {
		err = s.checker.Audit(ctx, resolved)
	}
	if err == nil && task.Terms.Variants {
		_, err = s.checker.Draw(ctx, task.Lab, newRandom())
	}
	return err
}

func (s *School) assign(tx *sql.Tx, code string, task Task) (number int, err error) {
	notes := notesOwn
	if task.Lab == builtin.Find(task.Lab.ID) {
		notes = notesGiven
		if err = s.unseal(tx, task.Lab.ID, task.Keys); errors.Is(err, ErrSealed) {
			notes, err = notesSealed, nil
		}
	}
	file, unwritable := task.Lab.File()
	if err = cmp.Or(err, unwritable); err != nil {
		return 0, err
	}
	var labs int
	err = tx.QueryRow("UPDATE classes SET assigned = assigned + 1 WHERE code = ?1 RETURNING assigned, (SELECT count(*) FROM assignments WHERE class = ?1)",
		code).Scan(&number, &labs)
	if err != nil {
		return 0, orIfNone(err, ErrNoAccess)
	}
	if labs >= limits.ClassLabs {
		return 0, invalid("a course has at most %d labs", limits.ClassLabs)
	}
	t := task.Terms
	_, err = tx.Exec(`INSERT INTO assignments (class, lab, origin, notes, added, opens, closes, variants, hint_cost, wrong_cost, late_cost, file)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`, code, number, task.Lab.ID, notes, s.now().Unix(),
		secondsOf(t.Opens), secondsOf(t.Closes), t.Variants, t.HintCost, t.WrongCost, t.LateCost, file)
	return number, err
}

// Assign adds a lab to the class, and returns its number.
func (t *Teacher) Assign(ctx context.Context, task Task) (number int, err error) {
	if err := t.school.vet(ctx, task); err != nil {
		return 0, err
	}
	task.Keys = append([]string{t.key}, task.Keys...)
	err = t.school.db.Write(ctx, func(tx *sql.Tx) (err error) {
		number, err = t.school.assign(tx, t.code, task)
		return err
	})
	return number, err
}

// Assignment is a teacher's access to one lab of the class, for the length of a request.
type Assignment struct {
	assignment
	key string
}

// Assignment returns the lab with this number, or the first for 0.
func (t *Teacher) Assignment(ctx context.Context, number int) (*Assignment, error) {
	a := &Assignment{assignment{class: &t.class}, t.key}
	return a, t.school.readRow(ctx, ErrNoLab, "SELECT "+assignmentColumns+" FROM assignments a"+whichLab, []any{t.code, number}, a.columns()...)
}

func (a *Assignment) unsealed(ctx context.Context) error {
	if a.notes == notesSealed {
		return a.school.Unseal(ctx, a.origin, []string{a.key})
	}
	return nil
}

// File returns the lab as it was written, or [ErrSealed].
func (a *Assignment) File(ctx context.Context) (*lab.Lab, error) {
	if err := a.unsealed(ctx); err != nil {
		return nil, err
	}
	return a.written(ctx)
}

func (a *Assignment) update(ctx context.Context, columns string, values ...any) error {
	return a.school.change(ctx, ErrNoLab, "UPDATE assignments SET revision = revision + 1, "+columns+" WHERE class = ? AND lab = ?", append(values, a.code, a.number)...)
}

// SetTerms replaces the lab's terms. Marks follow at once, also for work that is done.
func (a *Assignment) SetTerms(ctx context.Context, t Terms) error {
	l, err := a.written(ctx)
	if err = cmp.Or(err, t.validate(a.school.now())); err == nil && t.Variants && !a.Variants {
		_, err = a.school.checker.Draw(ctx, l, newRandom())
	}
	if err != nil {
		return err
	}
	return a.update(ctx, "opens = ?, closes = ?, variants = ?, hint_cost = ?, wrong_cost = ?, late_cost = ?",
		secondsOf(t.Opens), secondsOf(t.Closes), t.Variants, t.HintCost, t.WrongCost, t.LateCost)
}

// Reword replaces the lab with a validated one that differs in its wording, hints and points alone.
func (a *Assignment) Reword(ctx context.Context, mended *lab.Lab) error {
	running, err := a.File(ctx)
	if err == nil {
		err = mended.Rewords(running)
	}
	if err == nil {
		_, err = a.school.checker.Resolve(ctx, mended, lab.Draw{})
	}
	file, unwritable := mended.File()
	if err = cmp.Or(err, unwritable); err != nil {
		return err
	}
	return a.update(ctx, "file = ?", file)
}

// Remove deletes the lab and all work on it. A class keeps at least one.
func (a *Assignment) Remove(ctx context.Context) error {
	return a.school.erase(ctx, invalid("this is the only lab of the class; add another first, or delete the class"),
		"DELETE FROM assignments WHERE class = ?1 AND lab = ?2 AND (SELECT count(*) FROM assignments WHERE class = ?1) > 1", a.code, a.number)
}
