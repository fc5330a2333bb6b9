package experimentroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/experiment/report"
)

type status struct {
	ID          string            `json:"id"`
	State       string            `json:"state" enum:"running,stopped,done"`
	Halted      string            `json:"halted,omitempty" doc:"Why it stopped, if nobody asked it to."`
	Scenario    string            `json:"scenario,omitempty" doc:"The id of the stored scenario that it draws from."`
	Done        int               `json:"done"`
	Runs        int               `json:"runs"`
	SecondsLeft *float64          `json:"secondsLeft,omitempty"`
	Plan        experiment.Plan   `json:"plan"`
	Dataset     experiment.Origin `json:"dataset"`
	*report.Report
	// Grids wait for the end: a test that is repeated until it passes means nothing.
	Grids map[string][]report.Grid `json:"grids,omitempty"`
}

func (r *registry) getStatus(c echo.Context, e *entry) error {
	return c.JSON(http.StatusOK, r.status(e))
}

func (r *registry) status(e *entry) status {
	current, halted := r.state(e)
	results := report.New(e.table, r.machine.Algorithms)
	s := status{ID: e.id, Scenario: e.stored, Done: results.Done(), Runs: e.table.Plan.Runs(), Plan: e.table.Plan, Dataset: e.table.Origin, Report: results}
	switch {
	case current != nil:
		s.State = "running"
		if left, known := current.watch.Left(); known {
			s.SecondsLeft = new(left.Seconds())
		}
	case s.Done < s.Runs:
		s.State, s.Halted, s.Grids = "stopped", halted, results.Grids()
	default:
		s.State, s.Grids = "done", results.Grids()
	}
	return s
}
