package classroom

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
)

func TestJoining(t *testing.T) {
	f := school(t)
	class := f.open(beatMCF)
	must(f.join(Pass{Code: " " + strings.ToLower(class.Code[:3]+"-"+class.Code[3:])}, " Zoë\u202e\n B "))
	if name := f.entries(class)[0].Name; name != "Zoë B" {
		t.Errorf("the nickname is %q", name)
	}
	want(t, "the same nickname", refused(f.join(class, "ZOE\u0308 b")), ErrTaken)
	for _, nickname := range []string{"", "\u200b\u200d", strings.Repeat("a", limits.NicknameRunes+1)} {
		want(t, nickname, refused(f.join(class, nickname)), ErrNickname)
	}
	want(t, "lock", f.teacher(class).Set(t.Context(), Change{Locked: new(true)}), nil)
	want(t, "a latecomer", refused(f.join(class, "Bo")), ErrLocked)
}

func TestGuessingIsLimitedButTheClassStillJoins(t *testing.T) {
	f := school(t)
	class, elsewhere := f.open(beatMCF), must(f.Open(t.Context(), "192.0.2.2", beatMCF, nil))
	guess := func() error { return refused(f.join(Pass{Code: "000000"}, "Joker")) }
	for range limits.WrongCodeBurst {
		want(t, "an early guess", guess(), ErrNoClass)
	}
	want(t, "a later guess", guess(), ErrGuessing)
	want(t, "a lucky guess", refused(f.join(elsewhere, "Joker")), ErrGuessing)
	for i := range 2 * limits.WrongCodeBurst {
		want(t, "a classmate", refused(f.join(class, fmt.Sprint("Student ", i))), nil)
	}

	for range limits.WrongCodeFlood {
		_ = f.gate.admit(room, "000000", false, f.clock)
	}
	want(t, "a typed code in a flood", refused(f.join(class, "Ann")), ErrGuessing)
	invited := Application{Code: class.Code, Nickname: "Ann", Invite: f.teacher(class).invite}
	want(t, "the QR code in a flood", refused(f.Join(t.Context(), room, invited)), nil)
	f.clock = f.clock.Add(time.Minute)
	want(t, "a typed code a minute later", refused(f.join(class, "Bo")), nil)
}

func TestNotesAreSealedWhileAClassUsesTheLab(t *testing.T) {
	f, ctx := school(t), t.Context()
	want(t, "before any class", f.Unseal(ctx, beatMCF.ID, nil), nil)
	class := f.open(beatMCF)
	ann := must(f.join(class, "Ann"))
	copied := *beatMCF
	annsClass, annsCopy := f.open(beatMCF, ann.Key), f.open(&copied)
	want(t, "a student with classes of her own", f.Unseal(ctx, beatMCF.ID, []string{ann.Key, annsClass.Key, annsCopy.Key}), ErrSealed)
	want(t, "her teacher's page", refused(f.teacher(annsClass).Lab(ctx)), ErrSealed)
	want(t, "another lab", f.Unseal(ctx, "outage", nil), nil)
	second := f.open(beatMCF, class.Key)
	want(t, "the teacher's second class", refused(f.teacher(second).Lab(ctx)), nil)

	for _, over := range []Pass{class, second} {
		want(t, "delete", f.teacher(over).Delete(ctx), nil)
	}
	want(t, "a student of a deleted class", refused(f.Student(ctx, ann)), ErrNoAccess)
	want(t, "while a class uses a copy", refused(f.teacher(annsClass).Lab(ctx)), ErrSealed)
	want(t, "delete", f.teacher(annsCopy).Delete(ctx), nil)
	want(t, "the only class left", refused(f.teacher(annsClass).Lab(ctx)), nil)
}
