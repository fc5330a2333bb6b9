// Package classroom keeps classes: a teacher, a lab, and each student's own work on it.
//
// There are no accounts. Whoever holds a key is that teacher or that student,
// and the only way to a class's contents is a [Teacher] or a [Student] made from one.
package classroom

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// Refusals that callers tell apart.
var (
	// ErrNoAccess is the same whether or not the class exists, so that it is no way to guess codes.
	ErrNoAccess  = errors.New("this key opens nothing here: the class was deleted, you were removed from it, or the link is incomplete")
	ErrNoClass   = errors.New("no class has that code; check it with your teacher")
	ErrNoStudent = errors.New("that student is not in the class")
	ErrPaused    = errors.New("the teacher has paused the class")
	ErrLocked    = errors.New("the teacher has closed this class to newcomers")
	ErrTaken     = errors.New("someone in this class has that nickname; choose another")
	ErrClassFull = fmt.Errorf("the class is full, with %d students", limits.ClassStudents)
	ErrTooMany   = fmt.Errorf("this server has %d classes, which is its limit; delete one that is over", limits.Classes)
	ErrGuessing  = errors.New("too many wrong codes have come from your network; wait a minute, or use the teacher's QR code or link")
	ErrTooFast   = errors.New("too many classes have been opened from your network; wait a minute")
	ErrSealed    = errors.New("a class on this server is using this lab, so its notes are with that class's teacher, who can send you the lab's file")
)

// rememberedLabs bounds the labs that are kept parsed.
const rememberedLabs = 32

// School is all the classes of one server. It is safe for concurrent use.
type School struct {
	db         *store.DB
	checker    *lab.Checker
	algorithms algorithms.List
	now        func() time.Time
	gate       gate
	presence   presence

	mu sync.Mutex
	// labs go by the class's invite, which unlike its code is never used again.
	labs map[string]*lab.Lab
}

// New returns the classes in a database.
func New(db *store.DB, checker *lab.Checker, known algorithms.List) *School {
	return &School{db: db, checker: checker, algorithms: known, now: time.Now, labs: map[string]*lab.Lab{}}
}

// Settings are the teacher's switches.
type Settings struct {
	Paused    bool `json:"paused"`
	HideNames bool `json:"hideNames"`
	Locked    bool `json:"locked"`
}

// class is a row as it was when a request began.
type class struct {
	school                      *School
	code, invite, origin, notes string
	Settings
}

const classColumns = "code, invite, origin, notes, paused, hide_names, locked"

func (c *class) columns() []any {
	return []any{&c.code, &c.invite, &c.origin, &c.notes, &c.Paused, &c.HideNames, &c.Locked}
}

func (c *class) lab(ctx context.Context) (*lab.Lab, error) {
	s := c.school
	s.mu.Lock()
	l := s.labs[c.invite]
	s.mu.Unlock()
	if l != nil {
		return l, nil
	}
	var file []byte
	err := s.readRow(ctx, ErrNoAccess, "SELECT lab FROM classes WHERE code = ?", []any{c.code}, &file)
	if err == nil {
		l, err = lab.Read(file, s.algorithms)
	}
	if err == nil {
		l, err = s.checker.Resolve(ctx, l, lab.Draw{})
	}
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.labs) >= rememberedLabs {
		clear(s.labs)
	}
	s.labs[c.invite] = l
	return l, nil
}

func (s *School) readRow(ctx context.Context, ifNone error, query string, args []any, into ...any) error {
	return s.db.Read(ctx, func(tx *sql.Tx) error { return orIfNone(tx.QueryRow(query, args...).Scan(into...), ifNone) })
}

func orIfNone(err, ifNone error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return ifNone
	}
	return err
}
