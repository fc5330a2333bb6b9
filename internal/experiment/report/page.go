package report

import (
	"bytes"
	"context"
	"encoding/base64"
	"fmt"
	"io"
	"strings"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/sim"
)

// section is a sweep's part of the report.
type section struct {
	Sweep
	plots []plotImage
	grids []Grid
}

type plotImage struct{ alt, source string }

func (r *Report) writePage(w io.Writer) error {
	grids := r.Grids()
	var sections []section
	for _, sweep := range r.Sweeps {
		s := section{Sweep: sweep, grids: grids[sweep.Name]}
		for i, metric := range sweep.Metrics {
			var svg bytes.Buffer
			if err := r.figure(sweep, i).Write(&svg, "svg"); err != nil {
				return err
			}
			source := "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg.Bytes())
			s.plots = append(s.plots, plotImage{metric.Label + " by " + sweep.XLabel, source})
		}
		sections = append(sections, s)
	}
	var planText strings.Builder
	if err := writePlan(&planText, r.table.Plan); err != nil {
		return err
	}
	return page(r, sections, planText.String()).Render(context.Background(), w)
}

func describeScenario(own *sim.Scenario, origin experiment.Origin) string {
	name := "a scenario"
	if origin.Title != "" {
		name = "the scenario “" + origin.Title + "”"
	}
	return fmt.Sprintf("Drawn from %s, which has %d servers and %d users (%s).", name, len(own.Servers), len(own.Users), origin.Name())
}

func commandFor(origin experiment.Origin) string {
	if origin.StandIn && !origin.Own {
		return "eua experiment " + experiment.PlanFile + " --offline --out DIR"
	}
	return "eua experiment " + experiment.PlanFile + " --out DIR"
}
