package why

import (
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/analysis/facts"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/solver"
)

// heldBack names the cap that keeps a user in the cloud although a server has room for it, or is empty.
func (p placement) heldBack(now question.Snapshot) string {
	if p.server != solver.Cloud || len(p.roomy) == 0 || !now.Choice.Bare().Capped() {
		return ""
	}
	in, err := now.Ask(now.Choice.Question)
	if err != nil {
		return ""
	}
	q, outcome := in.Problem.Question, in.Problem.Outcome(p.Allocation())
	affordable := func(server int) bool {
		opened := outcome
		opened.ServersUsed++
		opened.Price += in.Problem.PriceOf(server)
		return p.Users(server) > 0 || q.Allows(opened)
	}
	switch {
	case q.Serve != nil && outcome.Allocated >= *q.Serve:
		return fmt.Sprintf(" Serving %s is enough for this plan.", facts.Count(*q.Serve, "user"))
	case slices.ContainsFunc(p.roomy, affordable):
		return ""
	case q.MaxServers != nil && outcome.ServersUsed >= *q.MaxServers:
		return fmt.Sprintf(" Using that server would exceed the cap of %s.", facts.Count(*q.MaxServers, "server"))
	}
	return fmt.Sprintf(" Using that server would exceed the budget of %s.", facts.Amount(*q.MaxPrice))
}
