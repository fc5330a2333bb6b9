package benchmarkroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/web/templates"
)

// boot is Boot in static/js/benchmark/suite.js.
type boot struct {
	Suite      string          `json:"suite"`
	Instances  []Instance      `json:"instances"`
	Algorithms algorithms.List `json:"algorithms"`
}

// getPage shows eua-1 or, where that cannot be drawn, the stand-in's suite with the reason.
func (r *routes) getPage(c echo.Context) error {
	var caveat string
	s, err := r.open(benchmark.EUA1)
	if err != nil {
		caveat = "This server does not have the EUA dataset that " + benchmark.EUA1 + " is drawn on."
		if s, err = r.open(benchmark.StandIn1); err != nil {
			return err
		}
	}
	return site.Render(c, http.StatusOK, templates.Benchmark(boot{s.Name, instancesOf(s.Suite), algorithms.Builtin()}, s.Name, caveat))
}
