package classroom

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
)

// homework is a class on Beat MCF with these terms, and Ann in it.
func homework(t *testing.T, terms Terms) (f *fixture, class, ann Pass) {
	f = school(t)
	terms.Closes = f.clock.Add(24 * time.Hour)
	class = must(f.Open(t.Context(), room, "Networks", Task{Lab: beatMCF, Terms: terms}))
	return f, class, must(f.join(class, "Ann"))
}

// upTo is the work that passes so many steps, with this answer to the next.
func upTo(steps int, answer string) lab.Work {
	return must(lab.Worked{Answer: answer}.Apply(must(beatMCF.WorkedAnswer(steps-1)), steps))
}

func (f *fixture) points(student Pass) (points []string) {
	for _, step := range f.workspace(student).Marks.ByStep {
		if step.Points == nil {
			points = append(points, "-")
		} else {
			points = append(points, plain(*step.Points))
		}
	}
	return points
}

func (f *fixture) wantPoints(student Pass, want string) {
	f.t.Helper()
	if got := strings.Join(f.points(student), " "); got != want {
		f.t.Errorf("the points are %s; want %s", got, want)
	}
}

func TestHintsWrongAnswersAndLatenessCostWhatTheTeacherChose(t *testing.T) {
	f, class, ann := homework(t, Terms{HintCost: 10, WrongCost: 25, LateCost: 50})
	if view := f.workspace(ann).Report.Steps[0]; len(view.Hints) > 0 || view.HintCount != 1 {
		t.Errorf("a hint came free: %+v", view)
	}
	// Two different wrong answers, however often and however spelt. The rest are slips of format.
	for _, answer := range []string{"7", "seven users", "9", "7.0", "dunno", "7 or 8", ""} {
		want(t, answer, f.save(ann, upTo(0, answer)), nil)
	}
	hinted := upTo(0, "")
	hinted.Hints = []int{5, 5, 5}
	if receipt := must(f.work(ann, 0).Save(t.Context(), Submission{Work: hinted})); len(receipt.Steps[0].Hints) != 1 {
		t.Error("the hint that was paid for did not come")
	}
	want(t, "on time", f.save(ann, upTo(2, "")), nil)
	f.clock = f.clock.Add(25 * time.Hour)
	want(t, "late", f.save(ann, upTo(3, "")), nil)
	f.wantPoints(ann, "0.4 1 0.5 - - - -")
	if entry := f.entries(class)[0]; !entry.Late || entry.Wrong != 2 {
		t.Errorf("the teacher sees %+v", entry)
	}
	want(t, "extend", f.first(class).Extend(t.Context(), 1, f.clock.Add(time.Hour)), nil)
	f.wantPoints(ann, "0.4 1 1 - - - -")
	want(t, "free hints", f.first(class).SetTerms(t.Context(), Terms{WrongCost: 80}), nil)
	f.wantPoints(ann, "0 1 1 - - - -")
}

func TestAWrittenAnswerIsRevisedUntilTheLabCloses(t *testing.T) {
	f, class, ann := homework(t, Terms{})
	written := func() StepMarks { return f.workspace(ann).Marks.ByStep[6] }
	want(t, "hand in", f.save(ann, upTo(6, "idk")), nil)
	want(t, "mark", f.first(class).Mark(t.Context(), 1, 7, Mark{Points: new(0.0), Comment: "Try again.", Answer: "idk"}), nil)
	want(t, "revise", f.save(ann, upTo(6, "Fewest choices first.")), nil)
	want(t, "a device that has not revised it", f.save(ann, upTo(6, "")), nil)
	if diff := cmp.Diff(StepMarks{OutOf: 1, Points: new(0.0), Answer: "Fewest choices first.", Unmarked: true, Comment: "Try again."}, written()); diff != "" {
		t.Error(diff)
	}
	f.clock = f.clock.Add(25 * time.Hour)
	want(t, "after closing", f.save(ann, upTo(6, "Copied from the solutions.")), nil)
	answer := must(f.first(class).Written(t.Context()))[0].Answers[0]
	want(t, "mark again", f.first(class).Mark(t.Context(), 1, 7, Mark{Points: new(0.75), Answer: answer.Answer}), nil)
	if diff := cmp.Diff(StepMarks{OutOf: 1, Points: new(0.75), Answer: "Fewest choices first."}, written()); diff != "" {
		t.Error(diff)
	}
	if f.first(class).Mark(t.Context(), 1, 7, Mark{Points: new(1.5)}) == nil || f.first(class).Mark(t.Context(), 1, 1, Mark{}) == nil {
		t.Error("too many points were accepted, or a mark for a step that the server marks")
	}
}

func TestTheTeacherPassesAStepForOneOrAll(t *testing.T) {
	f, class, ann := homework(t, Terms{WrongCost: 50})
	bo := must(f.join(class, "Bo"))
	want(t, "a wrong answer", f.save(ann, upTo(0, "7")), nil)
	stamp := f.work(ann, 0).Status().Stamp
	want(t, "for Ann", f.first(class).Waive(t.Context(), 1, 1), nil)
	want(t, "for all", f.first(class).WaiveForAll(t.Context(), 2), nil)
	if f.work(ann, 0).Status().Stamp == stamp || f.entries(class)[0].Done != 2 || f.workspace(ann).Report.Done != 2 || f.workspace(bo).Report.Done != 0 {
		t.Errorf("the class is at %+v", f.entries(class))
	}
	want(t, "Bo's own answer", f.save(bo, upTo(0, "8")), nil)
	f.wantPoints(ann, "1 1 - - - - -")
	f.wantPoints(bo, "1 1 - - - - -")
	if steps := must(f.first(class).ItemAnalysis(t.Context())); steps[0].Passed != 1 || steps[1].Passed != 0 || steps[2].Reached != 2 {
		t.Errorf("waived steps count as passed: %+v", steps[:3])
	}
}

func TestItemAnalysis(t *testing.T) {
	f, class, _ := homework(t, Terms{})
	for i, answers := range [][]string{{"10", "8"}, {"10 users", "9", "8"}, {"8"}, {"10"}} {
		student := must(f.join(class, fmt.Sprint("S", i)))
		f.workspace(student)
		for _, answer := range answers {
			f.clock = f.clock.Add(time.Minute)
			work := upTo(0, answer)
			work.Hints = []int{i % 2}
			want(t, "save", f.save(student, work), nil)
		}
	}
	want := StepAnalysis{Title: beatMCF.Steps[0].Title, Reached: 4, Passed: 3, Marked: true, FirstTry: 1, Wrong: 4, Hinted: 2, Hints: 2,
		Seconds: new(120.0), Mistakes: []Mistake{{"10", 3}, {"9", 1}}}
	if diff := cmp.Diff(want, must(f.first(class).ItemAnalysis(t.Context()))[0]); diff != "" {
		t.Error(diff)
	}
}

func TestEachStudentKeepsADrawOfTheirOwn(t *testing.T) {
	f, class, _ := homework(t, Terms{Variants: true})
	const students = 6
	maps := map[string]bool{}
	for i := range students {
		student := must(f.join(class, fmt.Sprint("S", i)))
		space := f.workspace(student)
		drawn := string(must(space.Sheet.Scenario.MarshalJSON()))
		maps[drawn] = true
		f.labs = labCache{}
		if again := string(must(f.workspace(student).Sheet.Scenario.MarshalJSON())); again != drawn {
			t.Fatal("the draw changed with a restart")
		}
		want(t, "a wrong number", f.save(student, must(lab.Worked{Answer: strconv.Itoa(space.Report.Score.Served + 2)}.Apply(space.Work, 0))), nil)
		want(t, "the worked answers", f.save(student, must(must(f.work(student, 0).lab(t.Context())).WorkedAnswer(2))), nil)
		if done := f.workspace(student).Report.Done; done != 3 {
			t.Errorf("%d steps are done", done)
		}
	}
	mistakes := must(f.first(class).ItemAnalysis(t.Context()))[0].Mistakes
	chosen := strings.Count(string(must(f.first(class).Results(t.Context()))), "Users who had another choice")
	if len(maps) != students || chosen != students || !cmp.Equal(mistakes, []Mistake{{"2 too high", students}}) {
		t.Errorf("%d maps, %d right options in the results, and the mistakes %v", len(maps), chosen, mistakes)
	}
}

func TestTheBestScoreIsAnAchievementWithinTheBudget(t *testing.T) {
	f, class, ann := homework(t, Terms{})
	want(t, "MCF's own result", f.save(ann, upTo(2, "")), nil)
	if best := f.entries(class)[0].Best; best != nil {
		t.Errorf("the roster gives away step 1: %+v", best)
	}

	coverage := builtin.Find("coverage")
	class = f.open(coverage)
	bo := must(f.join(class, "Bo"))
	fair := must(coverage.WorkedAnswer(2))
	want(t, "a fair result", f.save(bo, fair), nil)
	want(t, "beyond the budget", f.save(bo, must(lab.Worked{Capacity: map[string][]float64{"Market": {99, 99}}}.Apply(fair, 3))), nil)
	if best := f.entries(class)[0].Best; best.Served != 9 {
		t.Errorf("the best score is %+v", best)
	}

	outage := builtin.Find("outage")
	class = f.open(outage)
	cy := must(f.join(class, "Cy"))
	for step := range 3 {
		want(t, "a server off", f.save(cy, must(outage.WorkedAnswer(step))), nil)
		if best := f.entries(class)[0].Best; best != nil && best.Optimal.Served < f.workspace(must(f.join(class, fmt.Sprint(step)))).Report.Score.Served {
			t.Errorf("a worse map passes for the optimum: %+v", best)
		}
	}
}

func TestMarksReachTheRightRowOfTheGradebookOrNone(t *testing.T) {
	f, class, _ := homework(t, Terms{})
	ctx := t.Context()
	want(t, "load", f.teacher(class).SetGradebook(ctx, []byte("Name,ID number\nDi Ng,01\nEd Li,02\nFay Wu,03\nGus Ho,04\n")), nil)
	for steps, who := range []Application{
		{Nickname: "Stranger", Identity: Identity{StudentID: "99"}}, {Nickname: "D", Identity: Identity{StudentID: "1"}}, {Nickname: "li, ed"},
		{Nickname: "F", Identity: Identity{StudentID: "03"}}, {Nickname: "Joker", Identity: Identity{FullName: "Fay Wu"}},
	} {
		who.Code = class.Code
		want(t, "save", f.save(must(f.Join(ctx, room, who)), upTo(steps, "")), nil)
	}
	file := func() string { return string(must(must(f.teacher(class).Register(ctx)).GradebookFile())) }
	if diff := cmp.Diff("Name,ID number,EUA Lab 1: Beat MCF by hand\nDi Ng,01,1\nEd Li,02,2\nFay Wu,03,\nGus Ho,04,\n", file()); diff != "" {
		t.Error(diff)
	}
	want(t, "settle it", f.teacher(class).Identify(ctx, 6, Identity{StudentID: "04"}), nil)
	if !strings.HasSuffix(file(), "Fay Wu,03,3\nGus Ho,04,4\n") {
		t.Error(file())
	}
	if roster := fmt.Sprint(must(f.first(class).Roster(ctx))); strings.Contains(roster, "Fay") || strings.Contains(roster, "Di Ng") {
		t.Errorf("the projector's data holds a real name: %s", roster)
	}
}

func TestEqualScoresShareARankAndTheReaderIsAlwaysListed(t *testing.T) {
	a := &assignment{class: &class{Settings: Settings{HideNames: true}}}
	var all []*Coursework
	for i, served := range []int{1, 9, 9, 8, 7, 7, 7, 6, 5, 4, 3, 2} {
		all = append(all, &Coursework{assignment: a, student: person{number: i + 1}, record: record{Progress: Progress{Best: &lab.Standing{Score: lab.Score{Served: served}}}}})
	}
	board := leaders(append(all, &Coursework{assignment: a}), 1)
	var ranks []int
	for _, leader := range board {
		ranks = append(ranks, leader.Rank)
	}
	if last := board[len(board)-1]; !cmp.Equal(ranks, []int{1, 1, 3, 4, 4, 4, 7, 8, 9, 10, 12}) || !last.You || last.Name != "Student 1" {
		t.Error(board)
	}
}
