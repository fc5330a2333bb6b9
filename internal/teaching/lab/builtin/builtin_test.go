package builtin

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/internal/teaching/lab"
)

var checker = lab.NewChecker(runner.New(algorithms.Builtin()))

func resolved(t *testing.T, l *lab.Lab, draw lab.Draw) *lab.Lab {
	t.Helper()
	l, err := checker.Resolve(t.Context(), l, draw)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// play checks the worked answers of the steps before, followed by this answer.
func play(t *testing.T, l *lab.Lab, step int, answer lab.Worked) *lab.Report {
	t.Helper()
	l = resolved(t, l, lab.Draw{})
	work, err := l.WorkedAnswer(step - 1)
	if err == nil {
		work, err = answer.Apply(work, step)
	}
	if err != nil {
		t.Fatal(err)
	}
	report, err := checker.Check(t.Context(), l, work, step)
	if err != nil {
		t.Fatalf("%s, step %d: %v", l.ID, step+1, err)
	}
	return report
}

func TestEachWorkedAnswerPassesItsStepAndNoMore(t *testing.T) {
	for _, l := range All() {
		if err := checker.Audit(t.Context(), resolved(t, l, lab.Draw{})); err != nil {
			t.Errorf("%s: %v", l.ID, err)
		}
		for i, step := range l.Steps {
			if play(t, l, i, lab.Worked{}).Done != i {
				t.Errorf("%s, step %d passes with nothing done", l.ID, i+1)
			}
			if _, asks := step.Question(); l.Codes() && !asks {
				continue // TestEachWorkedProgramPassesItsStepAndNoMore
			}
			report := play(t, l, i, step.Worked)
			if report.Done != i+1 {
				t.Errorf("%s, step %d: %d steps done after its worked answer; %+v", l.ID, i+1, report.Done, report.Goals)
			}
			work, _ := l.WorkedAnswer(i)
			if standing, err := checker.Standing(t.Context(), l, work, report); err != nil || standing != nil && !standing.Optimal.Proven {
				t.Errorf("%s, step %d: Optimal is not proven (%v)", l.ID, i+1, err)
			}
		}
	}
}

func TestWrongAnswersToQuestionsFail(t *testing.T) {
	for _, l := range All() {
		for i, step := range l.Steps {
			question, asks := step.Question()
			if !asks || question.Kind == "ask-text" {
				continue
			}
			right, _ := strconv.Atoi(step.Worked.Answer)
			for answer := 1; answer <= max(len(question.Options), right+1); answer++ {
				if answer == right || question.Options == nil && answer < right-1 {
					continue
				}
				if play(t, l, i, lab.Worked{Answer: strconv.Itoa(answer)}).Done != i {
					t.Errorf("%s, step %d accepts %d", l.ID, i+1, answer)
				}
			}
		}
	}
}

// These are the mistakes that the notes tell teachers to watch for, with the figures that they quote.
func TestTemptingMistakesFail(t *testing.T) {
	type (
		on       = map[string]bool
		radius   = map[string]float64
		capacity = map[string][]float64
	)
	for _, c := range []struct {
		lab     *lab.Lab
		step    int
		mistake lab.Worked
		told    string
	}{
		{coverage, 2, lab.Worked{MoveUser: map[string]orb.Point{"Ava": at(130, 60)}}, "in the cloud"},
		{coverage, 4, lab.Worked{Capacity: capacity{"Market": {12, 7}}}, "in the cloud"},
		{coverage, 4, lab.Worked{Capacity: capacity{"Market": {12, 9}}}, "4 added"},
		{coverage, 5, lab.Worked{Radius: radius{"Market": 145}}, "10 of 11 served"},
		{beatMCF, 3, lab.Worked{Algorithm: byhand.Name, Place: map[string]string{"Eve": "Bank"}}, "MCF: 8 users on 4 servers"},
		{beatMCF, 5, lab.Worked{Place: map[string]string{"Dot": "Bank", "Hal": "Court", "Ida": "Court"}}, "Optimal: 10 users on 3 servers"},
		{smallFirst, 5, lab.Worked{Algorithm: "ffd", RemoveUsers: []string{"L1", "L2", "L3"}}, "MCF: 9 users on 3 servers"},
		{tradeOff, 3, lab.Worked{Enabled: on{"Pier": false}}, "16 served"},
		{tradeOff, 5, lab.Worked{Enabled: on{"West": true}}, "11 served"},
		{outage, 3, lab.Worked{Enabled: on{"Hospital": true, "Tram": true}}, "9 served if Hospital fails"},
		{outage, 3, lab.Worked{Enabled: on{"Hospital": true, "Dock": true}}, "9 served if Hospital fails"},
		{outage, 5, lab.Worked{Enabled: on{"Campus": true}, Capacity: capacity{"Roof": {4}, "Campus": {6}}}, "12 served if Campus fails"},
		{outage, 5, lab.Worked{Enabled: on{"Campus": true, "Tram": true}, Capacity: capacity{"Roof": {4}}}, "2 brought in"},
		{handovers, 4, lab.Worked{Radius: radius{"North": 60, "East": 60, "South": 60, "West": 60}}, "15.8 served"},
		{handovers, 5, lab.Worked{Enabled: on{"Square": true}, Radius: radius{"North": 160, "East": 160, "South": 160, "West": 160}}, "71 handovers"},
	} {
		report := play(t, c.lab, c.step-1, c.mistake)
		told := ""
		for _, goal := range report.Goals {
			if !goal.Met {
				told += goal.Now + "\n"
			}
		}
		if report.Done != c.step-1 || !strings.Contains(told, c.told) {
			t.Errorf("%s, step %d: %d done, and told %q; want %q", c.lab.ID, c.step, report.Done, told, c.told)
		}
	}
}

func TestTheWalkGivesTheFiguresInTheNotes(t *testing.T) {
	var got []lab.WalkResult
	for _, step := range []int{1, 3, 4} {
		got = append(got, play(t, handovers, step, handovers.Steps[step].Worked).Walk[0])
	}
	want := []lab.WalkResult{
		{Policy: "Keep", Handovers: 104, Served: 20, Servers: 4.8},
		{Policy: "Keep", Handovers: 77, Served: 19.9, Servers: 4},
		{Policy: "Keep", Handovers: 24, Served: 20, Servers: 4.4},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestLabsAreCompleteAndSurviveAFile(t *testing.T) {
	for _, l := range All() {
		if l.Minutes < 10 || l.Minutes > 20 && !l.Codes() || l.Notes == "" || Find(l.ID) != l {
			t.Errorf("%s lacks its notes, its id or a length of 10 to 20 minutes", l.ID)
		}
		for i, step := range l.Steps {
			if step.Worked.Text == "" || len(step.Hints) == 0 && step.Goals[0].Kind != "ask-text" {
				t.Errorf("%s, step %d lacks a hint or a worked answer", l.ID, i+1)
			}
		}
		saved, _ := l.File()
		loaded, err := lab.Read(saved, algorithms.Builtin())
		if err != nil {
			t.Fatalf("%s: %v", l.ID, err)
		}
		if again, _ := loaded.File(); !bytes.Equal(saved, again) {
			t.Errorf("%s changes when it is saved and loaded", l.ID)
		}
	}
}

func TestAStudentIsSentNoAnswers(t *testing.T) {
	for _, l := range All() {
		l = resolved(t, l, lab.Draw{})
		for i, step := range l.Steps {
			sent, _ := json.Marshal([]any{l.Sheet(), play(t, l, i, lab.Worked{})})
			for _, secret := range []string{l.Notes, step.Worked.Text, step.Lesson} {
				if rendered, _ := json.Marshal(lab.Render(secret)); bytes.Contains(sent, rendered) {
					t.Errorf("%s, step %d gives away %q", l.ID, i+1, secret)
				}
			}
			if bytes.Contains(sent, []byte(`"right"`)) {
				t.Errorf("%s, step %d marks the right option", l.ID, i+1)
			}
		}
	}
}
