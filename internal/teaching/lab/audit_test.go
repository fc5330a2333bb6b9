package lab

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestTheAuditRefusesOnlyWhatIsProvenFaulty(t *testing.T) {
	served := func(users float64, more ...Goal) []Goal { return append(more, Goal{Kind: "served", Value: users}) }
	for _, c := range []struct {
		rules Rules
		goals []Goal
		want  string
	}{
		{Rules{MoveUsers: true}, served(41), "the scenario has 3"},
		{Rules{MoveUsers: true}, served(1), "passed as soon as"},
		{Rules{MoveUsers: true}, served(1, Goal{Kind: "ask-text"}), ""},
		{Rules{MoveUsers: true}, served(2), "at most 1 can be"},
		{Rules{SwitchServers: true}, served(2), ""},
		{Rules{SwitchServers: true}, served(2, Goal{Kind: "servers", Value: 1}), "at most 1 can be on 1 server"},
		{Rules{Capacity: true}, served(2), ""},
		{Rules{Capacity: true}, served(2, Goal{Kind: "extra-capacity", Value: 0.5}), "at most 1 can be"},
		{Rules{Capacity: true}, served(3), "at most 2 can be"},
		{Rules{Capacity: true, Radius: true}, served(3), ""},
		{Rules{Capacity: true}, []Goal{{Kind: "user-served", Target: "z"}}, "no server can reach"},
		{Rules{Capacity: true}, []Goal{{Kind: "server-off", Target: "a"}}, "does not let students"},
		{Rules{AddUsers: true, AddServers: true}, served(41), ""},
		{Rules{}, []Goal{{Kind: "beat", Target: "mcf"}}, "are optimal"},
	} {
		l := sample(t)
		l.Rules, l.Steps = c.rules, []Step{{Goals: c.goals}}
		l.Rules.Algorithms = []string{"mcf", "hand"}
		err := checker.Audit(t.Context(), l)
		if _, faulty := errors.AsType[Faulty](err); faulty != (c.want != "") || err != nil && (!faulty || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%+v under %+v: %v; want %q", c.goals, c.rules, err, c.want)
		}
	}
}

func TestADrawThatCannotBePassedIsNeverGiven(t *testing.T) {
	l := sample(t)
	// Most such draws put x or y out of reach.
	l.Variants = &Variants{Jitter: 120}
	for seed := range uint64(10) {
		draw, err := checker.Draw(t.Context(), l, rand.New(rand.NewPCG(seed, 0)))
		if err != nil {
			t.Fatal(err)
		}
		own, _ := checker.Resolve(t.Context(), l, draw)
		work, _ := own.WorkedAnswer(1)
		if report, err := checker.Check(t.Context(), own, work, 0); err != nil || report.Done != 2 {
			t.Errorf("seed %d: %+v, %v", seed, report, err)
		}
	}
	l.Variants.Jitter = 1e6
	if draw, err := checker.Draw(t.Context(), l, rand.New(rand.NewPCG(1, 0))); !errors.Is(err, ErrNoDraw) || draw.Scenario != nil {
		t.Errorf("%+v, %v", draw, err)
	}
}

func TestAWorseMapIsNotCalledOptimal(t *testing.T) {
	l := sample(t)
	work, _ := Worked{Enabled: map[string]bool{"a": false}}.Apply(l.Start(), 0)
	report, _ := checker.Check(t.Context(), l, work, 1)
	if standing, err := checker.Standing(t.Context(), l, work, report); err != nil || standing.Served != 0 || standing.Optimal.Served != 1 {
		t.Errorf("%+v, %v", standing, err)
	}
}
