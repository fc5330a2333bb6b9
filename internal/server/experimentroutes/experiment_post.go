package experimentroutes

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/server/site"
)

// postCheck says what a sweep file would run, and starts nothing.
func (b *bench) postCheck(c echo.Context) error {
	plan, err := b.readPlan(c)
	if err != nil {
		return site.BadRequest(err)
	}
	return c.JSON(http.StatusOK, map[string]any{
		"plan": plan, "instances": plan.Instances(), "runs": plan.Runs(),
		"timeLimitSeconds": plan.TimeLimit.Seconds(), "longestSeconds": b.machine.LongestSeconds(plan),
	})
}

func (b *bench) postExperiment(c echo.Context) error {
	plan, err := b.readPlan(c)
	if err != nil {
		return site.BadRequest(err)
	}
	e, err := b.add(plan)
	if err != nil {
		return site.Refuse(http.StatusTooManyRequests, err)
	}
	return c.JSON(http.StatusCreated, b.status(e))
}

func (b *bench) postStop(c echo.Context, e *entry) error {
	b.stop(e)
	return b.getStatus(c, e)
}

func (b *bench) postResume(c echo.Context, e *entry) error {
	if err := b.resume(e); err != nil {
		return site.Refuse(http.StatusTooManyRequests, err)
	}
	return b.getStatus(c, e)
}

func (b *bench) readPlan(c echo.Context) (experiment.Plan, error) {
	plan, err := experiment.ReadPlan(c.Request().Body, b.machine.Algorithms)
	if err == nil {
		err = plan.Check(b.machine.Algorithms)
	}
	if err != nil {
		return plan, err
	}
	users := 0
	for _, sweep := range plan.Sweeps {
		recipe, _ := sweep.At(sweep.Values[len(sweep.Values)-1])
		users = max(users, recipe.Users)
	}
	for _, bound := range []struct {
		what        string
		asked, most float64
	}{
		{"repeats", float64(plan.Repeats), limits.PageRepeats},
		{"runs", float64(plan.Runs()), limits.PageRuns},
		{"users", float64(users), limits.PageUsers},
		{"seconds a run", plan.TimeLimit.Seconds(), limits.SolveTime.Seconds()},
	} {
		if bound.asked > bound.most {
			return plan, fmt.Errorf(`%.15g %s are more than the %g that this server allows; "eua experiment" does larger experiments`,
				bound.asked, bound.what, bound.most)
		}
	}
	return plan, nil
}
