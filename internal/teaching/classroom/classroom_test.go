package classroom

import (
	"bytes"
	"crypto/rand"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
)

const room = "192.0.2.1"

var beatMCF = builtin.Find("beat-mcf")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func refused[T any](_ T, err error) error { return err }

func want(t *testing.T, what string, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("%s: %v; want %v", what, got, want)
	}
}

// fixture is a school whose clock stands still.
type fixture struct {
	*School
	t     *testing.T
	clock time.Time
}

func newSchool(t *testing.T, dir string, bytes int64) *fixture {
	db := must(store.OpenLimited(dir, bytes))
	t.Cleanup(func() { _ = db.Close() })
	f := &fixture{School: New(db, lab.NewChecker(runner.New(algorithms.Builtin()))), t: t, clock: time.Unix(1e9, 0).UTC()}
	f.now = func() time.Time { return f.clock }
	return f
}

func school(t *testing.T) *fixture { return newSchool(t, t.TempDir(), limits.StoreBytes) }

func (f *fixture) open(l *lab.Lab, keys ...string) Pass {
	return must(f.Open(f.t.Context(), room, "", Task{Lab: l, Keys: keys}))
}

func (f *fixture) teacher(pass Pass) *Teacher { return must(f.Teacher(f.t.Context(), room, pass)) }

func (f *fixture) join(class Pass, nickname string) (Pass, error) {
	return f.Join(f.t.Context(), room, Application{Code: class.Code, Nickname: nickname})
}

func (f *fixture) save(pass Pass, work lab.Work) error {
	return refused(f.work(pass, 0).Save(f.t.Context(), Submission{Work: work}))
}

func (f *fixture) work(pass Pass, number int) *Coursework {
	return must(must(f.Student(f.t.Context(), pass)).Coursework(f.t.Context(), number))
}

func (f *fixture) workspace(pass Pass) Workspace { return must(f.work(pass, 0).Open(f.t.Context())) }

// first is the teacher's access to the class's first lab.
func (f *fixture) first(class Pass) *Assignment {
	return must(f.teacher(class).Assignment(f.t.Context(), 0))
}

func (f *fixture) entries(class Pass) []Entry {
	return must(f.first(class).Roster(f.t.Context())).Students
}

func TestWorkAndBestScoreSurviveARestart(t *testing.T) {
	dir := t.TempDir()
	f := newSchool(t, dir, limits.StoreBytes)
	class := f.open(beatMCF)
	ann := must(f.join(class, "Ann"))
	guess := beatMCF.Start()
	guess.Answers = []string{"7"}
	worse := must(lab.Worked{Place: map[string]string{"Gia": "", "Jay": ""}}.Apply(must(beatMCF.WorkedAnswer(2)), 3))
	for _, work := range []lab.Work{guess, guess, must(beatMCF.WorkedAnswer(2)), worse} {
		want(t, "save", f.save(ann, work), nil)
	}
	_ = f.db.Close()
	if file := must(os.ReadFile(filepath.Join(dir, store.FileName))); bytes.Contains(file, []byte(class.Key)) || bytes.Contains(file, []byte(ann.Key)) {
		t.Error("the database holds a key")
	}

	f = newSchool(t, dir, limits.StoreBytes)
	best := &lab.Standing{Score: lab.Score{Served: 9, Servers: 4}, Algorithm: "hand", Optimal: lab.Benchmark{Score: lab.Score{Served: 10, Servers: 3}, Proven: true}}
	if diff := cmp.Diff(Progress{Done: 3, Wrong: 1, Best: best}, f.entries(class)[0].Progress); diff != "" {
		t.Error(diff)
	}
	if workspace := f.workspace(ann); workspace.Report.Score.Served != 7 || workspace.Report.Done != 3 {
		t.Errorf("the latest work came back as %+v", workspace.Report)
	}
}

func TestPausedOrForbiddenWorkIsNotStored(t *testing.T) {
	f := school(t)
	class := f.open(beatMCF)
	ann := must(f.join(class, "Ann"))
	cheat := must(lab.Worked{Capacity: map[string][]float64{"Bank": {99, 99}}}.Apply(beatMCF.Start(), 0))
	if _, forbidden := errors.AsType[lab.Forbidden](f.save(ann, cheat)); !forbidden {
		t.Error("a larger server was accepted")
	}
	underWay := f.work(ann, 0)
	want(t, "pause", f.teacher(class).Set(t.Context(), Change{Paused: new(true)}), nil)
	want(t, "a save that the pause overtook", refused(underWay.Save(t.Context(), Submission{Work: must(beatMCF.WorkedAnswer(0))})), ErrPaused)
	if done := f.entries(class)[0].Done; done != 0 {
		t.Errorf("%d steps were recorded", done)
	}
}

func TestOnlyIdleClassesExpire(t *testing.T) {
	f := school(t)
	idle, busy, planned, read := f.open(beatMCF), f.open(beatMCF), f.open(beatMCF), f.open(beatMCF)
	want(t, "plan", f.first(planned).SetTerms(t.Context(), Terms{Opens: f.clock.AddDate(0, 7, 0)}), nil)
	reader := must(f.join(read, "Bo"))
	f.clock = f.clock.Add(limits.ClassIdle)
	must(f.Student(t.Context(), reader))
	must(f.join(busy, "Ann"))
	f.clock = f.clock.Add(time.Hour)
	f.open(beatMCF)
	want(t, "a course with a lab to come", refused(f.Teacher(t.Context(), room, planned)), nil)
	want(t, "a course that is only read", refused(f.Teacher(t.Context(), room, read)), nil)
	want(t, "the idle class", refused(f.Teacher(t.Context(), room, idle)), ErrNoAccess)
	want(t, "the busy class", refused(f.Teacher(t.Context(), room, busy)), nil)
}

func TestResultsKeepTextAsText(t *testing.T) {
	f := school(t)
	class := f.open(beatMCF)
	work := must(beatMCF.WorkedAnswer(6))
	work.Answers[6] = "@SUM(A1), \"so\""
	want(t, "save", f.save(must(f.join(class, "=1+1")), work), nil)
	must(f.join(class, "Idle"))
	want(t, "hide", f.teacher(class).Set(t.Context(), Change{HideNames: new(true)}), nil)
	if name := f.entries(class)[0].Name; name != "Student 1" {
		t.Errorf("the projector shows %q", name)
	}
	rows := must(csv.NewReader(bytes.NewReader(must(f.first(class).Results(t.Context())))).ReadAll())
	row := []string{"1", "'=1+1", "7", "7", "0", "2001-09-09T01:46:40Z", "10", "3", "hand", "10", "3", "true", "8",
		beatMCF.Steps[1].Goals[0].Options[2].Text, beatMCF.Steps[5].Goals[0].Options[1].Text, "'@SUM(A1), \"so\""}
	if diff := cmp.Diff(row, rows[1]); diff != "" || len(rows) != 3 {
		t.Error(diff, rows)
	}
}

func TestAFullStoreKeepsEarlierWork(t *testing.T) {
	f := newSchool(t, t.TempDir(), 192<<10)
	class := f.open(beatMCF)
	ann := must(f.join(class, "Ann"))
	want(t, "save", f.save(ann, must(beatMCF.WorkedAnswer(0))), nil)
	bulky := must(beatMCF.WorkedAnswer(1))
	noise := make([]byte, 200<<10)
	_, _ = rand.Read(noise)
	bulky.Scenario.Name = fmt.Sprintf("%x", noise)
	want(t, "work that finds no room", f.save(ann, bulky), store.ErrFull)
	if workspace := f.workspace(ann); workspace.Report.Done != 1 {
		t.Errorf("%d steps are done", workspace.Report.Done)
	}
}
