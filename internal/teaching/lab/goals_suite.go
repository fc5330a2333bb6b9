package lab

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/internal/solving/inpage"
	"github.com/eualab/eualab/sim"
)

// Program is source code that ran in the student's browser, and what it answered. The server never runs it.
type Program struct {
	Language string `json:"language"`
	Source   string `json:"source"`
	// Answers are by the names of the test instances.
	Answers map[string]exchange.Answer `json:"answers,omitempty"`
}

const programGroup = "Program"

// These goals judge a program's answers to the test instances. A missing or illegal answer counts as serving nobody.
var programGoals = []Kind{
	{Name: "tests-served", Label: "Serve at least so many users over the test instances", Value: "Users",
		judge: func(a *attempt, g Goal) Verdict {
			t := a.tested()
			return t.verdict(fmt.Sprintf("Serve at least %s in all", count(g.Value, "user")),
				float64(t.total.Served) >= g.Value, fmt.Sprintf("%d served", t.total.Served))
		}},
	{Name: "tests-servers", Label: "Use at most so many servers over the test instances", Value: "Servers",
		judge: func(a *attempt, g Goal) Verdict {
			t := a.tested()
			return t.verdict(fmt.Sprintf("Use at most %s in all", count(g.Value, "server")),
				t.fault == "" && float64(t.total.Servers) <= g.Value, fmt.Sprintf("%d used", t.total.Servers))
		}},
	{Name: "tests-won", Label: "Beat an algorithm on so many test instances", Value: "Instances", Target: anAlgorithm,
		judge: func(a *attempt, g Goal) Verdict {
			t, won, behind := a.tested(), 0, ""
			for i, test := range testInstances() {
				if rival := scoreOf(a.solve(test.Scenario, g.Target)); t.scores[i].Better(rival) {
					won++
				} else if behind == "" {
					behind = fmt.Sprintf("; on instance %d, %s has %d users on %d servers", i+1, a.label(g.Target), rival.Served, rival.Servers)
				}
			}
			return t.verdict(fmt.Sprintf("Beat %s on %g of the %d instances", a.label(g.Target), g.Value, len(t.scores)),
				float64(won) >= g.Value, fmt.Sprintf("ahead on %d%s", won, behind))
		}},
}

// Codes reports whether students write their own algorithm. Their score is then the total over the test instances.
func (l *Lab) Codes() bool { return slices.Contains(l.Rules.Algorithms, inpage.Name) }

type testInstance struct {
	benchmark.Entry
	*sim.Instance
}

// testInstances are the same for every class, with or without the dataset. The page names them in features/my-algorithm/in-lab.js.
var testInstances = sync.OnceValue(func() (tests []testInstance) {
	must := func(err error) {
		if err != nil {
			panic(err) // the program carries the suite, and a test draws it
		}
	}
	suite, err := benchmark.Find(benchmark.StandIn1)
	must(err)
	suite, err = suite.Only("lab")
	must(err)
	b, err := suite.Open(nil)
	must(err)
	for _, entry := range b.Instances {
		in, err := b.Draw(entry)
		must(err)
		tests = append(tests, testInstance{entry, in})
	}
	return tests
})

// testOptimum is the total of the test instances' best known results.
func testOptimum() Benchmark {
	best := Benchmark{Proven: true}
	for _, test := range testInstances() {
		best.Served, best.Servers = best.Served+test.Best.Allocated, best.Servers+test.Best.ServersUsed
		best.Proven = best.Proven && test.Best.Proven()
	}
	return best
}

// testResults are a program's validated scores.
type testResults struct {
	scores []Score
	total  Score
	// fault is what is wrong with the first answer that counts for nothing.
	fault string
}

func (a *attempt) tested() testResults {
	var answers map[string]exchange.Answer
	if a.work.Program != nil {
		answers = a.work.Program.Answers
	}
	t := testResults{scores: make([]Score, len(testInstances()))}
	for i, test := range testInstances() {
		switch result, err := benchmark.Answers(answers)(a.ctx, test.Entry, test.Instance); {
		case errors.Is(err, benchmark.ErrMissing):
			t.fault = cmp.Or(t.fault, "not tested yet")
		case err != nil:
			t.fault = cmp.Or(t.fault, fmt.Sprintf("on instance %d, %v", i+1, err))
		default:
			t.scores[i] = scoreOf(result)
			t.total = Score{t.total.Served + t.scores[i].Served, t.total.Servers + t.scores[i].Servers}
		}
	}
	return t
}

func (t testResults) verdict(goal string, met bool, now string) Verdict {
	return verdict(goal, met, cmp.Or(t.fault, now))
}

// validateCoding keeps goals about the map, which only the browser could judge for a program, apart from those about the tests.
func (l *Lab) validateCoding() error {
	if l.Codes() && len(l.Rules.Algorithms) > 1 {
		return fmt.Errorf("a lab that allows %q can allow no other algorithm", inpage.Name)
	}
	for i, step := range l.Steps {
		for _, goal := range step.Goals {
			switch kind := kindOf(goal); {
			case kind.Group == programGroup && !l.Codes():
				return fmt.Errorf("step %d tests a program, so the lab must allow %q", i+1, inpage.Name)
			case kind.Group != programGroup && kind.Input == "" && l.Codes():
				return fmt.Errorf("step %d: a lab that allows %q takes only questions and goals about the test instances", i+1, inpage.Name)
			case goal.Kind == "tests-won" && goal.Value > float64(len(testInstances())):
				return fmt.Errorf("step %d asks for %g instances, and there are %d", i+1, goal.Value, len(testInstances()))
			case goal.Kind == "tests-served" && goal.Value > float64(testOptimum().Served):
				return fmt.Errorf("step %d asks for %g users, and no program can serve more than %d", i+1, goal.Value, testOptimum().Served)
			}
		}
	}
	return nil
}

// check bounds what is stored with a student's work. Whether the answers are legal is for the goals.
func (p *Program) check(l *Lab) error {
	switch {
	case p == nil:
		return nil
	case !l.Codes():
		return errors.New("this lab takes no program")
	case p.Language != "python" && p.Language != "javascript":
		return fmt.Errorf("the program's language is %.20q; choose from python, javascript", p.Language)
	}
	for name, answer := range p.Answers {
		i := slices.IndexFunc(testInstances(), func(test testInstance) bool { return test.Name == name })
		if i < 0 || len(answer.Allocation) > len(testInstances()[i].Problem.Demand) || len(answer.Error) > 4*limits.AnswerRunes {
			return fmt.Errorf("the program's answer %.40q fits no test instance", name)
		}
	}
	return checkLength("the program", p.Source, limits.SourceRunes)
}
