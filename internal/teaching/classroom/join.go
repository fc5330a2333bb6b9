package classroom

import (
	"context"
	"crypto/subtle"
	"database/sql"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/eualab/eualab/internal/base/limits"
)

// ErrNickname is the error for a nickname that cannot be shown.
var ErrNickname = fmt.Errorf("a nickname has 1 to %d visible characters", limits.NicknameRunes)

// Application is a student's request to join.
type Application struct {
	Code     string `json:"-"`
	Nickname string `json:"nickname"`
	// Invite comes with the teacher's link and QR code. It cannot be guessed, so it is never rate-limited.
	Invite string `json:"invite"`
}

// Join gives a student a place in a class.
func (s *School) Join(ctx context.Context, address string, a Application) (Pass, error) {
	nickname, err := tidyNickname(a.Nickname)
	if err != nil {
		return Pass{}, err
	}
	pass := Pass{Code: tidyCode(a.Code), Key: newKey()}
	if err := s.admit(ctx, address, pass.Code, a.Invite); err != nil {
		return Pass{}, err
	}
	folded := cases.Fold().String(norm.NFKC.String(nickname))
	err = s.db.Write(ctx, func(tx *sql.Tx) error {
		var number, students int
		var locked, taken bool
		err := tx.QueryRow(`UPDATE classes SET joined = joined + 1 WHERE code = ?1 RETURNING joined, locked,
			(SELECT count(*) FROM students WHERE class = ?1), EXISTS (SELECT 1 FROM students WHERE class = ?1 AND folded = ?2)`,
			pass.Code, folded).Scan(&number, &locked, &students, &taken)
		switch {
		case err != nil:
			return orIfNone(err, ErrNoClass)
		case locked:
			return ErrLocked
		case taken:
			return ErrTaken
		case students >= limits.ClassStudents:
			return ErrClassFull
		}
		_, err = tx.Exec("INSERT INTO students (class, number, key_hash, nickname, folded, active, progress) VALUES (?, ?, ?, ?, ?, ?, '{}')",
			pass.Code, number, hash(pass.Key), nickname, folded, s.now().Unix())
		return err
	})
	if err != nil {
		return Pass{}, err
	}
	return pass, nil
}

func (s *School) admit(ctx context.Context, address, code, shown string) error {
	var invite string
	err := s.readRow(ctx, ErrNoClass, "SELECT invite FROM classes WHERE code = ?", []any{code}, &invite)
	if err != nil && !errors.Is(err, ErrNoClass) {
		return err
	}
	if err == nil && subtle.ConstantTimeCompare([]byte(invite), []byte(shown)) == 1 {
		s.gate.vouch(address, code, s.now())
		return nil
	}
	return s.gate.admit(address, code, err == nil, s.now())
}

// tidyNickname drops control characters and those that reorder the text around them. Joiners stay, for emoji and Persian.
func tidyNickname(typed string) (string, error) {
	nickname := strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) || unicode.IsSpace(r) || unicode.Is(unicode.Join_Control, r) {
			return r
		}
		return -1
	}, norm.NFC.String(typed))), " ")
	visible := strings.ContainsFunc(nickname, func(r rune) bool { return unicode.In(r, unicode.L, unicode.N, unicode.P, unicode.S) })
	if !visible || utf8.RuneCountInString(nickname) > limits.NicknameRunes {
		return "", ErrNickname
	}
	return nickname, nil
}
