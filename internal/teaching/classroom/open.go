package classroom

import (
	"context"
	"database/sql"
	"errors"
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
)

// How a class's teacher stands to its lab's notes.
const (
	// notesOwn is for a lab from a file. Whatever id it claims, it opens no built-in lab's notes.
	notesOwn    = "own"
	notesGiven  = "given"
	notesSealed = "sealed"
)

// Pass is what a teacher or a student must keep to come back.
type Pass struct {
	Code string `json:"code"`
	Key  string `json:"key"`
}

// Open starts a class on a validated lab, of which it keeps its own copy. Keys
// are those of the teacher's other classes; see [School.Unseal].
func (s *School) Open(ctx context.Context, address string, l *lab.Lab, keys []string) (Pass, error) {
	now := s.now()
	if !s.gate.mayOpenClass(address, now) {
		return Pass{}, ErrTooFast
	}
	pass := Pass{Key: newKey()}
	err := s.db.Write(ctx, func(tx *sql.Tx) error {
		if err := s.makeRoom(tx); err != nil {
			return err
		}
		notes := notesOwn
		if l == builtin.Find(l.ID) {
			switch err := s.unseal(tx, l.ID, keys); {
			case err == nil:
				notes = notesGiven
			case errors.Is(err, ErrSealed):
				notes = notesSealed
			default:
				return err
			}
		}
		file, err := l.File()
		for added := int64(0); err == nil && added == 0; {
			pass.Code = newCode()
			var result sql.Result
			result, err = tx.Exec(`INSERT INTO classes (code, key_hash, invite, origin, notes, created, lab)
				VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (code) DO NOTHING`, pass.Code, hash(pass.Key), newKey(), l.ID, notes, now.Unix(), file)
			if err == nil {
				added, err = result.RowsAffected()
			}
		}
		return err
	})
	if err != nil {
		return Pass{}, err
	}
	s.gate.vouch(address, pass.Code, now)
	return pass, nil
}

// inUse is true of a class that was opened or worked in since the time given as ?1.
const inUse = "(created >= ?1 OR EXISTS (SELECT 1 FROM students WHERE class = code AND active >= ?1))"

func (s *School) idleSince() int64 { return s.now().Add(-limits.ClassIdle).Unix() }

func (s *School) makeRoom(tx *sql.Tx) error {
	if _, err := tx.Exec("DELETE FROM classes WHERE NOT "+inUse, s.idleSince()); err != nil {
		return err
	}
	var classes int
	if err := tx.QueryRow("SELECT count(*) FROM classes").Scan(&classes); err != nil {
		return err
	}
	if classes >= limits.Classes {
		return ErrTooMany
	}
	return nil
}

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
	rows, err := tx.Query("SELECT key_hash, notes FROM classes WHERE "+inUse+" AND origin = ?2", s.idleSince(), id)
	if err != nil {
		return err
	}
	defer rows.Close()
	var sealed error
	for rows.Next() {
		var keyHash []byte
		var notes string
		if err := rows.Scan(&keyHash, &notes); err != nil {
			return err
		}
		if !slices.Contains(held, string(keyHash)) {
			sealed = ErrSealed
		} else if notes == notesGiven {
			return nil
		}
	}
	return errors.Join(rows.Err(), sealed)
}
