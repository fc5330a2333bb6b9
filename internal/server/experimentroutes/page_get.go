package experimentroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/experiment/report"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/web/templates"
)

// boot is Boot in static/js/experiments/types.js.
type boot struct {
	Algorithms algorithms.List        `json:"algorithms"`
	Plans      []experiment.Plan      `json:"plans"`
	Parameters []experiment.Parameter `json:"parameters"`
	DemandSets []string               `json:"demandSets"`
	Metrics    []report.Metric        `json:"metrics"`
}

func (b *bench) getPage(c echo.Context) error {
	list := b.machine.Algorithms
	data := boot{Algorithms: list, Parameters: experiment.Parameters(list), DemandSets: generate.DemandSets(), Metrics: report.Metrics}
	for _, name := range experiment.Names() {
		plan, _ := experiment.Named(name, list)
		data.Plans = append(data.Plans, plan)
	}
	return site.Render(c, http.StatusOK, templates.Experiments(data, b.origin.Source, b.origin.StandIn))
}
