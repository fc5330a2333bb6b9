package classroom

import (
	"context"
	"database/sql"
	"errors"
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// How a class's teacher stands to a lab's notes.
const (
	// notesOwn is for a lab from a file. Whatever id it claims, it opens no built-in lab's notes.
	notesOwn    = "own"
	notesGiven  = "given"
	notesSealed = "sealed"
)

// Unseal returns [ErrSealed] unless the holder of these teachers' keys may read a built-in lab's notes.
//
// Anyone may while no class uses the lab. Once one does, a student could ask for
// the notes as a lone learner, or open a class of their own to be shown them. So
// they go only to a teacher who already has them, or who owns every class on the lab.
func (s *School) Unseal(ctx context.Context, id string, keys []string) error {
	return s.db.Read(ctx, func(tx *sql.Tx) error { return s.unseal(tx, id, keys) })
}

func (s *School) unseal(tx *sql.Tx, id string, keys []string) error {
	var held []string
	for _, key := range keys[:min(len(keys), limits.Classes)] {
		held = append(held, string(hash(key)))
	}
	var keyHash []byte
	var notes string
	var given, foreign bool
	err := scanRows(tx, "SELECT key_hash, notes FROM classes JOIN assignments ON class = code WHERE "+inUse+" AND origin = ?2",
		[]any{s.idleSince(), id}, []any{&keyHash, &notes}, func() error {
			own := slices.Contains(held, string(keyHash))
			given, foreign = given || own && notes == notesGiven, foreign || !own
			return nil
		})
	if err == nil && foreign && !given {
		return ErrSealed
	}
	return err
}

// Solo returns a resolved built-in lab as someone may have it outside any class. While a class
// is running on it, only that class's teacher has answers confirmed, or gets hints that cost its students points.
func (s *School) Solo(ctx context.Context, l *lab.Lab, keys []string) (*lab.Lab, error) {
	now := s.now()
	var running int
	var hintCost float64
	err := s.readRow(ctx, nil, `SELECT count(*), coalesce(max(hint_cost), 0) FROM assignments a WHERE origin = ?1 AND coalesce(closes > ?2,
		max(added, coalesce(opens, 0)) > ?3 OR EXISTS (SELECT 1 FROM students WHERE students.class = a.class AND active > ?3))`,
		[]any{l.ID, now.Unix(), now.Add(-limits.RunningFor).Unix()}, &running, &hintCost)
	if err == nil && running > 0 {
		err = s.Unseal(ctx, l.ID, keys)
	}
	if !errors.Is(err, ErrSealed) {
		return l, err
	}
	l = l.Unchecked()
	l.Steps = slices.Clone(l.Steps)
	for i := 0; hintCost > 0 && i < len(l.Steps); i++ {
		l.Steps[i].Hints = nil
	}
	return l, nil
}
