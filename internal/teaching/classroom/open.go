package classroom

import (
	"context"
	"database/sql"

	"github.com/eualab/eualab/internal/base/limits"
)

// Pass is what a teacher or a student must keep to come back.
type Pass struct {
	Code string `json:"code"`
	Key  string `json:"key"`
}

// Open starts a class with its first lab. The name may be empty.
func (s *School) Open(ctx context.Context, address, name string, first Task) (Pass, error) {
	now := s.now()
	if !s.limiter.mayOpenClass(address, now) {
		return Pass{}, ErrTooFast
	}
	name, err := tidyName("a course's name", name)
	if err == nil {
		err = s.vet(ctx, first)
	}
	if err == nil {
		err = s.expire(ctx)
	}
	if err != nil {
		return Pass{}, err
	}
	pass := Pass{Key: newKey()}
	err = s.db.Write(ctx, func(tx *sql.Tx) error {
		var classes int
		if err := tx.QueryRow("SELECT count(*) FROM classes").Scan(&classes); err != nil {
			return err
		}
		if classes >= limits.Classes {
			return ErrTooMany
		}
		for taken := true; taken; {
			pass.Code = newCode()
			if err := tx.QueryRow("SELECT EXISTS (SELECT 1 FROM classes WHERE code = ?)", pass.Code).Scan(&taken); err != nil {
				return err
			}
		}
		_, err := tx.Exec("INSERT INTO classes (code, key_hash, invite, name, created, visited, assigned) VALUES (?1, ?2, ?3, ?4, ?5, ?5, 0)",
			pass.Code, hash(pass.Key), newKey(), name, now.Unix())
		if err == nil {
			_, err = s.assign(tx, pass.Code, first)
		}
		return err
	})
	if err != nil {
		return Pass{}, err
	}
	s.limiter.vouch(address, pass.Code, now)
	return pass, nil
}

// inUse is true of a class that was opened, visited or worked in since the time given as ?1, or has a lab that opens or closes after it.
const inUse = `(max(created, visited) >= ?1 OR EXISTS (SELECT 1 FROM students WHERE students.class = code AND active >= ?1)
	OR EXISTS (SELECT 1 FROM assignments later WHERE later.class = code AND coalesce(later.closes, later.opens) >= ?1))`

func (s *School) idleSince() int64 { return s.now().Add(-limits.ClassIdle).Unix() }

func (s *School) expire(ctx context.Context) error {
	var idle bool
	if err := s.readRow(ctx, nil, "SELECT EXISTS (SELECT 1 FROM classes WHERE NOT "+inUse+")", []any{s.idleSince()}, &idle); err != nil || !idle {
		return err
	}
	return s.erase(ctx, nil, "DELETE FROM classes WHERE NOT "+inUse, s.idleSince())
}
