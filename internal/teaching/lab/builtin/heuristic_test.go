package builtin

import (
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/internal/solving/plugin"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/solver"
)

// answering is the work of a program that answers the test instances as this solver does.
func answering(t *testing.T, s solver.Solver) lab.Work {
	t.Helper()
	suite, _ := benchmark.Find(benchmark.StandIn1)
	suite, _ = suite.Only("lab")
	b, _ := suite.Open(nil)
	work := heuristic.Start()
	work.Program = &lab.Program{Language: "python", Answers: map[string]exchange.Answer{}}
	for _, entry := range b.Instances {
		in, _ := b.Draw(entry)
		result, err := in.Solve(t.Context(), "it", s, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var answer exchange.Answer
		for _, server := range result.Allocation {
			answer.Allocation = append(answer.Allocation, &server)
		}
		work.Program.Answers[entry.Name] = answer
	}
	return work
}

func TestEachWorkedProgramPassesItsStepAndNoMore(t *testing.T) {
	if exec.Command("python3", "--version").Run() != nil {
		t.Skip("python3 is not installed")
	}
	starter, err := os.ReadFile("../../../../web/static/js/features/my-algorithm/starters.js")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	for step, c := range []struct {
		program string
		want    lab.Score
	}{
		{strings.Split(string(starter), "`")[1], lab.Score{Served: 997, Servers: 218}},
		{orderProgram, lab.Score{Served: 1019, Servers: 218}},
		{slackProgram, lab.Score{Served: 1033, Servers: 237}},
		{moveProgram, lab.Score{Served: 1053, Servers: 241}},
		{closeProgram, lab.Score{Served: 1053, Servers: 197}},
	} {
		file := strconv.Itoa(step) + ".py"
		for name, text := range map[string]string{file: strings.Trim(strings.TrimPrefix(c.program, "```python"), "`\n"), "adapter.py": plugin.Adapter} {
			if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		program, err := plugin.New("worked", "python3 adapter.py "+file, true)
		if err != nil {
			t.Fatal(err)
		}
		report, err := checker.Check(t.Context(), heuristic, answering(t, program), 1)
		if err != nil || report.Done != step+1 || report.Score != c.want {
			t.Errorf("step %d: %+v, %v", step+1, report, err)
		}
	}
}

func TestAProgramIsScoredByItsLegalAnswersAlone(t *testing.T) {
	work := answering(t, solver.MCF{})
	report, _ := checker.Check(t.Context(), heuristic, work, 3)
	standing, _ := checker.Standing(t.Context(), heuristic, work, report)
	optimum := lab.Benchmark{Score: lab.Score{Served: 1057, Servers: 193}, Proven: true}
	if standing.Score != (lab.Score{Served: 1009, Servers: 213}) || standing.Optimal != optimum ||
		!strings.HasPrefix(report.Goals[1].Now, "ahead on 0; on instance 1, MCF has 1") {
		t.Errorf("MCF's own answers have %+v, and are told %+v", standing, report.Goals)
	}

	for _, server := range work.Program.Answers["stand-in-lab-paper-2"].Allocation {
		*server = 0
	}
	report, _ = checker.Check(t.Context(), heuristic, work, 4)
	if report.Score.Served != 1009-136 || report.Goals[1].Met || !strings.Contains(report.Goals[0].Now, `on instance 2, `) {
		t.Errorf("with an illegal answer: %+v", report)
	}

	work.Program.Answers["another"] = exchange.Answer{}
	if _, err := checker.Check(t.Context(), heuristic, work, 1); err == nil {
		t.Error("an answer to an unknown instance is stored")
	}
}

func TestGoalsAboutTheMapAndAboutTheTestsDoNotMix(t *testing.T) {
	for _, c := range []struct {
		like *lab.Lab
		goal lab.Goal
		want string
	}{
		{heuristic, lab.Goal{Kind: "all-served"}, "takes only questions and goals about the test instances"},
		{heuristic, amount("tests-served", 1058), "no program can serve more than 1057"},
		{beatMCF, amount("tests-served", 1), "tests a program"},
	} {
		l := *c.like
		l.Steps = []lab.Step{{Title: "A step", Goals: goals(c.goal)}}
		if err := l.Validate(algorithms.Builtin()); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %s: %v", l.ID, c.goal.Kind, err)
		}
	}
}
