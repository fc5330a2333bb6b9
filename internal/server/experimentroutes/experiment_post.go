package experimentroutes

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/sim"
)

// sweepFile describes what [experiment.ReadPlan] reads: a plan, whose only sweep may stand at its top.
type sweepFile struct {
	experiment.Plan
	Vary   string             `json:"vary"`
	Values []float64          `json:"values"`
	Fixed  experiment.Setting `json:"fixed"`
}

type checked struct {
	Plan             experiment.Plan `json:"plan"`
	Instances        int             `json:"instances"`
	Runs             int             `json:"runs"`
	TimeLimitSeconds float64         `json:"timeLimitSeconds"`
	LongestSeconds   float64         `json:"longestSeconds" doc:"How long it takes if every run that can use up the time limit does."`
	Caveat           string          `json:"caveat,omitempty"`
}

// postCheck says what a sweep file would run, and starts nothing.
func (r *registry) postCheck(c echo.Context) error {
	plan, err := r.readPlan(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, checked{
		Plan: plan, Instances: plan.Instances(), Runs: plan.Runs(), Caveat: plan.Caveat(),
		TimeLimitSeconds: plan.TimeLimit.Seconds(), LongestSeconds: r.machine.LongestSeconds(plan),
	})
}

func (r *registry) postExperiment(c echo.Context) error {
	plan, err := r.readPlan(c)
	if err != nil {
		return err
	}
	e, err := r.add(plan, c.QueryParam(scenarioParam))
	if err != nil {
		return site.Refuse(http.StatusTooManyRequests, err)
	}
	return c.JSON(http.StatusCreated, r.status(e))
}

func (r *registry) postStop(c echo.Context, e *entry) error {
	r.stop(e)
	return r.getStatus(c, e)
}

func (r *registry) postResume(c echo.Context, e *entry) error {
	if err := r.resume(e); err != nil {
		return site.Refuse(http.StatusTooManyRequests, err)
	}
	return r.getStatus(c, e)
}

// readPlan never opens the file that a sweep file names. Its error is ready to return.
func (r *registry) readPlan(c echo.Context) (experiment.Plan, error) {
	own, err := r.ownScenario(c)
	if err != nil {
		return experiment.Plan{}, err
	}
	plan, err := experiment.ReadPlan(c.Request().Body, r.machine.Algorithms, func(string) (*sim.Scenario, error) { return own, nil })
	if err == nil {
		err = plan.Check(r.machine.Algorithms)
	}
	if err == nil {
		err = checkSize(plan)
	}
	if err != nil {
		return plan, site.BadRequest(err)
	}
	return plan, nil
}

func checkSize(plan experiment.Plan) error {
	users, servers := 0, 0
	for _, sweep := range plan.Sweeps {
		largest, _ := sweep.At(sweep.Values[len(sweep.Values)-1])
		users = max(users, largest.Users)
		if plan.Own != nil {
			servers = max(servers, largest.ServerCount(plan.Own))
		}
	}
	for _, bound := range []struct {
		what        string
		asked, most float64
	}{
		{"repeats", float64(plan.Repeats), limits.PageRepeats},
		{"runs", float64(plan.Runs()), limits.PageRuns},
		{"users", float64(users), limits.PageUsers},
		{"servers", float64(servers), limits.PageServers},
		{"seconds a run", plan.TimeLimit.Seconds(), limits.SolveTime.Seconds()},
	} {
		if bound.asked > bound.most {
			return fmt.Errorf(`%.15g %s are more than the %g that this server allows; "eua experiment" does larger experiments`,
				bound.asked, bound.what, bound.most)
		}
	}
	return nil
}
