// Package classroom keeps classes: a teacher, one lab or a course of several, and each student's own work and marks.
//
// There are no accounts. Whoever holds a key is that teacher or that student,
// and the only way to a class's contents is a [Teacher] or a [Student] made from one.
package classroom

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// Refusals that callers tell apart.
var (
	// ErrNoAccess is the same whether or not the class exists, so that it is no way to guess codes.
	ErrNoAccess    = errors.New("this key opens nothing here: the class was deleted, you were removed from it, or the link is incomplete or has been replaced")
	ErrNoClass     = errors.New("no class has that code; check it with your teacher")
	ErrNoStudent   = errors.New("that student is not in the class")
	ErrNoLab       = errors.New("the class has no such lab; the teacher may have removed it")
	ErrNoGradebook = errors.New("the class has no gradebook")
	ErrNotOpen     = errors.New("this lab is not open yet")
	ErrPaused      = errors.New("the teacher has paused the class")
	ErrLocked      = errors.New("the teacher has closed this class to newcomers")
	ErrTaken       = errors.New("someone in this class has that nickname; choose another")
	ErrClassFull   = fmt.Errorf("the class is full, with %d students", limits.ClassStudents)
	ErrTooMany     = fmt.Errorf("this server has %d classes, which is its limit; delete one that is over", limits.Classes)
	ErrGuessing    = errors.New("too many wrong codes have come from your network; wait a minute, or use the teacher's QR code or link")
	ErrTooFast     = errors.New("too many classes have been opened from your network; wait a minute")
	ErrSealed      = errors.New("a class on this server is using this lab, so its notes are with that class's teacher, who can send you the lab's file")
)

// Invalid is the error for a value that a teacher or a student can correct.
type Invalid struct{ error }

func invalid(format string, args ...any) error { return Invalid{fmt.Errorf(format, args...)} }

// School is all the classes of one server. It is safe for concurrent use.
type School struct {
	db       *store.DB
	checker  *lab.Checker
	now      func() time.Time
	limiter  rateLimits
	presence presence
	labs     labCache
}

// New returns the classes in a database.
func New(db *store.DB, checker *lab.Checker) *School {
	return &School{db: db, checker: checker, now: time.Now}
}

// Settings are the teacher's switches.
type Settings struct {
	Paused    bool `json:"paused"`
	HideNames bool `json:"hideNames"`
	Locked    bool `json:"locked"`
}

// class is a row as it was when a request began.
type class struct {
	school             *School
	code, invite, name string
	visited            int64
	Settings
}

const classColumns = "code, invite, name, visited, paused, hide_names, locked"

func (c *class) columns() []any {
	return []any{&c.code, &c.invite, &c.name, &c.visited, &c.Paused, &c.HideNames, &c.Locked}
}

// visit keeps the class from expiring. It may fail unnoticed, since a class can be read on a full disk.
func (c *class) visit(ctx context.Context) {
	if now := c.school.now(); now.Sub(time.Unix(c.visited, 0)) > 24*time.Hour {
		_ = c.school.change(ctx, nil, "UPDATE classes SET visited = ? WHERE code = ?", now.Unix(), c.code)
	}
}

// shown is what screens call a student.
func (c *class) shown(number int, nickname string) string {
	if c.HideNames {
		return anonymous(number)
	}
	return nickname
}

func anonymous(number int) string { return fmt.Sprintf("Student %d", number) }

func (s *School) readRow(ctx context.Context, ifNone error, query string, args []any, into ...any) error {
	return orIfNone(s.db.ReadRow(ctx, query, args, into...), ifNone)
}

// readRows calls each after scanning a row into the destinations.
func (s *School) readRows(ctx context.Context, query string, args, into []any, each func() error) error {
	return s.db.Read(ctx, func(tx *sql.Tx) error { return scanRows(tx, query, args, into, each) })
}

func scanRows(tx *sql.Tx, query string, args, into []any, each func() error) error {
	rows, err := tx.Query(query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := rows.Scan(into...); err != nil {
			return err
		}
		if err := each(); err != nil {
			return err
		}
	}
	return rows.Err()
}

// change runs one statement, and returns ifNone if it touched no row.
func (s *School) change(ctx context.Context, ifNone error, statement string, args ...any) error {
	return s.db.Write(ctx, func(tx *sql.Tx) error {
		result, err := tx.Exec(statement, args...)
		if err != nil {
			return err
		}
		if touched, err := result.RowsAffected(); err != nil || touched > 0 {
			return err
		}
		return ifNone
	})
}

// erase is change for personal data, of which it leaves no trace in the database's files.
func (s *School) erase(ctx context.Context, ifNone error, statement string, args ...any) error {
	if err := s.change(ctx, ifNone, statement, args...); err != nil {
		return err
	}
	return s.db.Purge(ctx)
}

func orIfNone(err, ifNone error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return ifNone
	}
	return err
}
