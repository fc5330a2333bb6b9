package classroom

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/eualab/eualab/internal/teaching/lab"
)

// Teacher is a teacher's access to one class, for the length of a request.
type Teacher struct {
	class
	key string
}

// Change sets the switches that are not nil.
type Change struct {
	Paused    *bool `json:"paused"`
	HideNames *bool `json:"hideNames"`
	Locked    *bool `json:"locked"`
}

// Teacher returns the holder of a pass, or [ErrNoAccess].
func (s *School) Teacher(ctx context.Context, address string, pass Pass) (*Teacher, error) {
	t := &Teacher{class: class{school: s}, key: pass.Key}
	err := s.readRow(ctx, ErrNoAccess, "SELECT "+classColumns+" FROM classes WHERE code = ? AND key_hash = ?",
		[]any{pass.Code, hash(pass.Key)}, t.columns()...)
	if err != nil {
		return nil, err
	}
	s.gate.vouch(address, t.code, s.now())
	return t, nil
}

// Set changes the class's switches.
func (t *Teacher) Set(ctx context.Context, change Change) error {
	return t.school.db.Write(ctx, func(tx *sql.Tx) error {
		return orIfNone(tx.QueryRow(`UPDATE classes SET paused = coalesce(?, paused), hide_names = coalesce(?, hide_names), locked = coalesce(?, locked)
			WHERE code = ? RETURNING `+classColumns, change.Paused, change.HideNames, change.Locked, t.code).Scan(t.columns()...), ErrNoAccess)
	})
}

// Lab returns the class's lab with its notes, or [ErrSealed].
func (t *Teacher) Lab(ctx context.Context) (*lab.Lab, error) {
	if t.notes == notesSealed {
		if err := t.school.Unseal(ctx, t.origin, []string{t.key}); err != nil {
			return nil, err
		}
	}
	return t.lab(ctx)
}

// StudentWorkspace returns any student's work.
func (t *Teacher) StudentWorkspace(ctx context.Context, number int) (lab.Workspace, error) {
	student, err := t.school.findStudent(ctx, ErrNoStudent, "number", t.code, number)
	if err != nil {
		return lab.Workspace{}, err
	}
	student.nickname = t.shown(number, student.nickname)
	return student.Workspace(ctx)
}

// shown is what the teacher's screen calls a student.
func (t *Teacher) shown(number int, nickname string) string {
	if t.HideNames {
		return fmt.Sprintf("Student %d", number)
	}
	return nickname
}

// Remove deletes a student and their work.
func (t *Teacher) Remove(ctx context.Context, number int) error {
	return t.school.db.Write(ctx, func(tx *sql.Tx) error {
		return orIfNone(tx.QueryRow("DELETE FROM students WHERE class = ? AND number = ? RETURNING number", t.code, number).Scan(&number), ErrNoStudent)
	})
}

// Delete deletes the class and all work in it.
func (t *Teacher) Delete(ctx context.Context) error {
	return t.school.db.Write(ctx, func(tx *sql.Tx) error {
		_, err := tx.Exec("DELETE FROM classes WHERE code = ?", t.code)
		return err
	})
}
