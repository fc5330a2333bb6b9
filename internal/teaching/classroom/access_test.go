package classroom

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/teaching/lab"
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
	class, elsewhere := f.open(beatMCF), must(f.Open(t.Context(), "192.0.2.2", "", Task{Lab: beatMCF}))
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
		_ = f.limiter.admit(room, "000000", false, f.clock)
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
	want(t, "her teacher's page", refused(f.first(annsClass).File(ctx)), ErrSealed)
	want(t, "another lab", f.Unseal(ctx, "outage", nil), nil)
	second := f.open(beatMCF, class.Key)
	want(t, "the teacher's second class", refused(f.first(second).File(ctx)), nil)

	for _, over := range []Pass{class, second} {
		want(t, "delete", f.teacher(over).Delete(ctx), nil)
	}
	want(t, "a student of a deleted class", refused(f.Student(ctx, ann)), ErrNoAccess)
	want(t, "while a class uses a copy", refused(f.first(annsClass).File(ctx)), ErrSealed)
	want(t, "delete", f.teacher(annsCopy).Delete(ctx), nil)
	want(t, "the only class left", refused(f.first(annsClass).File(ctx)), nil)
}

func TestTheSoloPageConfirmsNothingWhileAClassIsRunning(t *testing.T) {
	f, ctx := school(t), t.Context()
	resolved := must(f.checker.Resolve(ctx, beatMCF, lab.Draw{}))
	solo := func(answer string, keys ...string) *lab.Report {
		work := resolved.Start()
		work.Answers = []string{answer}
		return must(f.checker.Check(ctx, must(f.Solo(ctx, resolved, keys)), work, 0))
	}
	confirms := func(keys ...string) bool {
		return !cmp.Equal(solo("8", keys...), solo("7", keys...), cmpopts.IgnoreUnexported(lab.Report{}))
	}
	if !confirms() {
		t.Error("no answer is confirmed, with no class")
	}
	class := f.open(beatMCF)
	ann := must(f.join(class, "Ann"))
	if confirms(ann.Key) || solo("8").Steps[0].Lesson != "" || !confirms(class.Key) || len(solo("").Steps[0].Hints) == 0 {
		t.Error("during the class, only its teacher should have answers confirmed, and hints are free")
	}
	want(t, "terms", f.first(class).SetTerms(ctx, Terms{HintCost: 10, Closes: f.clock.Add(2 * limits.RunningFor)}), nil)
	if f.clock = f.clock.Add(2*limits.RunningFor - time.Minute); confirms() || len(solo("").Steps[0].Hints) > 0 {
		t.Error("answers or costly hints are given before the lab closes")
	}
	if f.clock = f.clock.Add(time.Hour); !confirms() {
		t.Error("no answer is confirmed after the lab has closed")
	}
}

func TestLostLinksAreReplacedAndTheWorkStays(t *testing.T) {
	f, ctx := school(t), t.Context()
	class := f.open(beatMCF)
	ann := must(f.join(class, "Ann"))
	want(t, "save", f.save(ann, must(beatMCF.WorkedAnswer(1))), nil)
	recovered := must(Recover(ctx, f.db, strings.ToLower(class.Code)))
	want(t, "the lost link", refused(f.Teacher(ctx, room, class)), ErrNoAccess)
	reissued := must(f.teacher(recovered).Reissue(ctx, 1))
	want(t, "the student's old link", refused(f.Student(ctx, ann)), ErrNoAccess)
	if done := f.workspace(reissued).Report.Done; done != 2 {
		t.Errorf("%d steps are done", done)
	}
	if list := must(List(ctx, f.db)); len(list) != 1 || list[0].Name != beatMCF.Title || list[0].Students != 1 {
		t.Errorf("the host sees %+v", list)
	}
}

func TestDeletingLeavesNoNameInAnyFile(t *testing.T) {
	dir, ctx := t.TempDir(), t.Context()
	f := newSchool(t, dir, limits.StoreBytes)
	class := f.open(beatMCF)
	secrets := []string{"Nickname-7Q", "Fullname-7Q", "s7654321", "Listed-7Q", "Essay-7Q"}
	student := must(f.Join(ctx, room, Application{Code: class.Code, Nickname: secrets[0], Identity: Identity{secrets[1], secrets[2]}}))
	want(t, "gradebook", f.teacher(class).SetGradebook(ctx, []byte("Name\n"+secrets[3])), nil)
	work := must(beatMCF.WorkedAnswer(6))
	work.Answers[6] = secrets[4]
	want(t, "save", f.save(student, work), nil)
	found := func() (count int) {
		var all []byte
		for _, file := range must(filepath.Glob(filepath.Join(dir, "*"))) {
			all = append(all, must(os.ReadFile(file))...)
		}
		for _, secret := range secrets {
			count += min(1, strings.Count(strings.ToLower(string(all)), strings.ToLower(secret)))
		}
		return count
	}
	before := found()
	want(t, "delete", f.teacher(class).Delete(ctx), nil)
	if after := found(); before != len(secrets) || after != 0 {
		t.Errorf("the files held %d of the names, and still hold %d", before, after)
	}
}
