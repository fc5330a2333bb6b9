package classroom

import (
	"context"
	"database/sql"
	"encoding/json"

	"github.com/eualab/eualab/internal/teaching/lab"
)

// Student is one student's access to their own work, for the length of a request.
type Student struct {
	class
	number   int
	nickname string
	progress Progress
}

// Student returns the holder of a pass, or [ErrNoAccess].
func (s *School) Student(ctx context.Context, pass Pass) (*Student, error) {
	student, err := s.findStudent(ctx, ErrNoAccess, "students.key_hash", pass.Code, hash(pass.Key))
	if err == nil {
		s.presence.touch(seat{student.code, student.number}, s.now())
	}
	return student, err
}

func (s *School) findStudent(ctx context.Context, ifNone error, column, code string, value any) (*Student, error) {
	student := &Student{class: class{school: s}}
	var progress []byte
	err := s.readRow(ctx, ifNone,
		"SELECT "+classColumns+", number, nickname, progress FROM students JOIN classes ON class = code WHERE code = ? AND "+column+" = ?",
		[]any{code, value}, append(student.columns(), &student.number, &student.nickname, &progress)...)
	if err != nil {
		return nil, err
	}
	return student, json.Unmarshal(progress, &student.progress)
}

// Workspace returns the student's work as it was last saved.
func (s *Student) Workspace(ctx context.Context) (lab.Workspace, error) {
	l, err := s.lab(ctx)
	if err != nil {
		return lab.Workspace{}, err
	}
	var packed []byte
	if err := s.school.readRow(ctx, ErrNoAccess, "SELECT work FROM students WHERE class = ? AND number = ?", []any{s.code, s.number}, &packed); err != nil {
		return lab.Workspace{}, err
	}
	work, err := unpackWork(packed, l)
	if err != nil {
		return lab.Workspace{}, err
	}
	workspace, err := s.school.checker.Workspace(ctx, l, work, s.progress.Done)
	workspace.Name = s.nickname
	return workspace, err
}

// Save checks and scores work, and has it on the disk before it answers.
func (s *Student) Save(ctx context.Context, work lab.Work) (*lab.Report, error) {
	if s.Paused {
		return nil, ErrPaused
	}
	l, err := s.lab(ctx)
	if err != nil {
		return nil, err
	}
	report, err := s.school.checker.Check(ctx, l, work, s.progress.Done)
	if err != nil {
		return nil, err
	}
	// Optimal is slow on a large map, so it runs only for a new best.
	var standing *lab.Standing
	if s.progress.improvedBy(report.Score) {
		if standing, err = s.school.checker.Standing(ctx, l, work, report); err != nil {
			return nil, err
		}
	}
	packed, err := packWork(work)
	if err != nil {
		return nil, err
	}
	err = s.school.db.Write(ctx, func(tx *sql.Tx) error {
		// The check took time, in which the teacher or another tab may have acted.
		var paused bool
		var stored []byte
		err := tx.QueryRow("SELECT paused, progress FROM students JOIN classes ON class = code WHERE code = ? AND number = ?",
			s.code, s.number).Scan(&paused, &stored)
		if err != nil {
			return orIfNone(err, ErrNoAccess)
		}
		if paused {
			return ErrPaused
		}
		var progress Progress
		if err := json.Unmarshal(stored, &progress); err != nil {
			return err
		}
		progress.record(work, report, standing)
		if stored, err = json.Marshal(progress); err == nil {
			_, err = tx.Exec("UPDATE students SET progress = ?, work = ?, active = ? WHERE class = ? AND number = ?",
				string(stored), packed, s.school.now().Unix(), s.code, s.number)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return report, nil
}
