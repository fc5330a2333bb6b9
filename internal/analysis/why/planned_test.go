package why_test

import (
	"strings"
	"testing"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/analysis/why"
	"github.com/eualab/eualab/sim"
)

func TestACapIsNamedWhenItKeepsAUserInTheCloud(t *testing.T) {
	s := it.Scenario([]sim.Server{it.Server("a", 0, 2, 2), it.Server("b", 1000, 2, 2)},
		it.User("first", 0, 1, 1), it.User("second", 0, 1, 1), it.User("lone", 1000, 1, 1))
	for want, q := range map[string]sim.Question{
		"exceed the cap of 1 server.": {MaxServers: new(1)},
		"exceed the budget of 1.5.":   {MaxPrice: new(1.5)},
		"Serving 2 users is enough":   {Serve: new(2)},
	} {
		now := it.Solved(t, s, "optimal")
		now.Choice.Question = q
		job, err := now.Runner.Prepare(now.Choice)
		if err == nil {
			now.Result, err = job.Solve(t.Context(), now.Instance, nil, nil)
		}
		if err != nil {
			t.Fatal(err)
		}
		answer, err := why.User(t.Context(), now, why.Subject{ID: "lone"})
		if err != nil || !strings.Contains(answer.Headline, want) || strings.Contains(answer.Detail, "serves more users") {
			t.Errorf("%+v, %v; want %q", answer, err, want)
		}
	}
}
