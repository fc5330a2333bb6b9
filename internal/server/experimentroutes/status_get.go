package experimentroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/experiment/report"
)

// status is Status in static/js/experiments/types.js.
type status struct {
	ID string `json:"id"`
	// State is "running", "stopped" or "done".
	State       string            `json:"state"`
	Halted      string            `json:"halted,omitempty"`
	Done        int               `json:"done"`
	Runs        int               `json:"runs"`
	SecondsLeft *float64          `json:"secondsLeft,omitempty"`
	Plan        experiment.Plan   `json:"plan"`
	Dataset     experiment.Origin `json:"dataset"`
	*report.Report
	// Grids wait for the end: a test that is repeated until it passes means nothing.
	Grids map[string][]report.Grid `json:"grids,omitempty"`
}

func (b *bench) getStatus(c echo.Context, e *entry) error { return c.JSON(http.StatusOK, b.status(e)) }

func (b *bench) status(e *entry) status {
	now, halted := b.state(e)
	results := report.New(e.table, b.machine.Algorithms)
	s := status{ID: e.id, Done: results.Done(), Runs: e.table.Plan.Runs(), Plan: e.table.Plan, Dataset: e.table.Origin, Report: results}
	switch {
	case now != nil:
		s.State = "running"
		if left, known := now.watch.Left(); known {
			s.SecondsLeft = new(left.Seconds())
		}
	case s.Done < s.Runs:
		s.State, s.Halted, s.Grids = "stopped", halted, results.Grids()
	default:
		s.State, s.Grids = "done", results.Grids()
	}
	return s
}
