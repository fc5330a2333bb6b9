package why

import (
	"context"
	"fmt"
	"strings"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/analysis/steps"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/solver"
)

// detail tells the algorithm's part, claiming no more than is known of it. Only
// MCF's decisions can be replayed, so only they come with a step.
func (p placement) detail(ctx context.Context, now question.Snapshot) (text string, step int, err error) {
	switch name := now.Result.Solver; {
	case now.Choice.Keep:
		return "While users move, each keeps its server for as long as it may, and the rest are placed by MCF's rule.", 0, nil
	case name == byhand.Name:
		return p.byHand(), 0, nil
	case now.Result.Proof != nil:
		return p.byOptimal(now.Result.Proof.Optimal, now.Choice.Bare()), 0, nil
	case name == "mcf":
		turn, err := steps.Of(ctx, now, p.user)
		if err != nil || turn.Server != p.ID(p.server) {
			return "", 0, err
		}
		when := fmt.Sprintf("MCF takes small users first, and this was number %d of %d.", turn.Step, len(p.Scenario.Users))
		if p.server == solver.Cloud {
			return when + " No covering server had room for it by then.", turn.Step, nil
		}
		if !strings.HasPrefix(turn.Reason, turn.Server+" ") { // an id keeps its capitals
			turn.Reason = strings.ToLower(turn.Reason[:1]) + turn.Reason[1:]
		}
		return when + " At that point, " + turn.Reason, turn.Step, nil
	}
	algorithm, err := now.Runner.Algorithms.Find(now.Result.Solver)
	return fmt.Sprintf("Decided by %s. %s", algorithm.Label, algorithm.About), 0, err
}

func (p placement) byHand() string {
	switch wish := byhand.Wishes(p.Scenario)[p.user]; {
	case p.server != solver.Cloud:
		return "You put it there."
	case wish != solver.Cloud:
		return fmt.Sprintf("You put it on %s, but now %s.", p.ID(wish), p.Obstacle(p.user, wish))
	}
	return "You have not put it on a server."
}

func (p placement) byOptimal(proven bool, q solver.Question) string {
	const together = "Optimal places all users together, not one by one. "
	switch {
	case !proven:
		return together + "This is its best allocation so far; a better one may treat this user differently."
	case q.Capped():
		return together + "It is proven that no allocation answers this plan better, though one that treats this user differently may be as good."
	case p.server == solver.Cloud:
		return together + "It is proven that no allocation serves more users, so this one could only be served in place of another."
	}
	return together + "It is proven that no other place for this user gives a better allocation, though one may be as good."
}
