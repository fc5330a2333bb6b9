package classroom

import (
	"cmp"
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
	Invite string `json:"invite,omitempty"`
	Identity
}

// Identity ties a student to a row of the gradebook. It is optional, and for the student and the teacher alone.
type Identity struct {
	FullName  string `json:"fullName,omitempty"`
	StudentID string `json:"studentId,omitempty" doc:"A student number or an email address."`
}

func (i Identity) tidy() (Identity, error) {
	name, err1 := tidyName("a name", i.FullName)
	id, err2 := tidyName("a student number", i.StudentID)
	return Identity{name, id}, cmp.Or(err1, err2)
}

// Join gives a student a place in a class.
func (s *School) Join(ctx context.Context, address string, a Application) (Pass, error) {
	nickname, err := tidyNickname(a.Nickname)
	if err != nil {
		return Pass{}, err
	}
	identity, err := a.tidy()
	if err != nil {
		return Pass{}, err
	}
	pass := Pass{Code: tidyCode(a.Code), Key: newKey()}
	if err := s.admit(ctx, address, pass.Code, a.Invite); err != nil {
		return Pass{}, err
	}
	folded := cases.Fold().String(norm.NFKC.String(nickname))
	err = s.db.Write(ctx, func(tx *sql.Tx) error {
		var locked, taken bool
		err := tx.QueryRow("SELECT locked, EXISTS (SELECT 1 FROM students WHERE class = ?1 AND folded = ?2) FROM classes WHERE code = ?1",
			pass.Code, folded).Scan(&locked, &taken)
		switch {
		case err != nil:
			return orIfNone(err, ErrNoClass)
		case locked:
			return ErrLocked
		case taken:
			return ErrTaken
		}
		return s.enrol(tx, pass, nickname, folded, identity)
	})
	if err != nil {
		return Pass{}, err
	}
	return pass, nil
}

// enrol adds a student. One without a nickname is called by their number.
func (s *School) enrol(tx *sql.Tx, pass Pass, nickname, folded string, identity Identity) error {
	var number, students int
	err := tx.QueryRow("UPDATE classes SET joined = joined + 1 WHERE code = ?1 RETURNING joined, (SELECT count(*) FROM students WHERE class = ?1)",
		pass.Code).Scan(&number, &students)
	switch {
	case err != nil:
		return orIfNone(err, ErrNoClass)
	case students >= limits.ClassStudents:
		return ErrClassFull
	case nickname == "":
		// No typed nickname begins with a space, so this one is free.
		nickname, folded = anonymous(number), " "+anonymous(number)
	}
	_, err = tx.Exec("INSERT INTO students (class, number, key_hash, nickname, folded, active, full_name, student_id) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
		pass.Code, number, hash(pass.Key), nickname, folded, s.now().Unix(), identity.FullName, identity.StudentID)
	return err
}

func (s *School) admit(ctx context.Context, address, code, shown string) error {
	var invite string
	err := s.readRow(ctx, ErrNoClass, "SELECT invite FROM classes WHERE code = ?", []any{code}, &invite)
	if err != nil && !errors.Is(err, ErrNoClass) {
		return err
	}
	if err == nil && subtle.ConstantTimeCompare([]byte(invite), []byte(shown)) == 1 {
		s.limiter.vouch(address, code, s.now())
		return nil
	}
	return s.limiter.admit(address, code, err == nil, s.now())
}

// printable drops control characters and those that reorder the text around them. Joiners stay, for emoji and Persian.
func printable(typed string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) || unicode.IsSpace(r) || unicode.Is(unicode.Join_Control, r) {
			return r
		}
		return -1
	}, norm.NFC.String(typed))), " ")
}

func tidyNickname(typed string) (string, error) {
	nickname := printable(typed)
	visible := strings.ContainsFunc(nickname, func(r rune) bool { return unicode.In(r, unicode.L, unicode.N, unicode.P, unicode.S) })
	if !visible || utf8.RuneCountInString(nickname) > limits.NicknameRunes {
		return "", ErrNickname
	}
	return nickname, nil
}

func tidyName(what, typed string) (string, error) {
	name := printable(typed)
	if utf8.RuneCountInString(name) > limits.NameRunes {
		return "", invalid("%s has at most %d characters", what, limits.NameRunes)
	}
	return name, nil
}
