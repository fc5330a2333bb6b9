package report

import (
	"bytes"
	_ "embed" // for the page's template
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/eualab/eualab/internal/base/version"
	"github.com/eualab/eualab/internal/experiment"
)

//go:embed page.html
var pageText string

// Section is a sweep's part of the report.
type Section struct {
	Sweep
	Plots []plotImage
	Grids []Grid
}

type plotImage struct {
	Alt    string
	Source template.URL
}

func (r *Report) writePage(w io.Writer) error {
	page, err := template.New(PageFile).Parse(pageText)
	if err != nil {
		return err
	}
	grids := r.Grids()
	var sections []Section
	for _, sweep := range r.Sweeps {
		section := Section{Sweep: sweep, Grids: grids[sweep.Name]}
		for i, metric := range Metrics {
			var svg bytes.Buffer
			if err := r.figure(sweep, i).Write(&svg, "svg"); err != nil {
				return err
			}
			source := "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg.Bytes())
			section.Plots = append(section.Plots, plotImage{metric.Label + " by " + sweep.XLabel, template.URL(source)})
		}
		sections = append(sections, section)
	}
	var planText strings.Builder
	if err := writePlan(&planText, r.table.Plan); err != nil {
		return err
	}
	return page.Execute(w, map[string]any{
		"Plan": r.table.Plan, "PlanText": planText.String(), "PlanFile": experiment.PlanFile, "Origin": r.table.Origin,
		"Done": r.Done(), "Failures": r.Failures, "Sections": sections, "Version": version.String(),
	})
}

// Held says what the sweep holds still.
func (s Section) Held() string {
	fixed := s.Fixed
	demands := fmt.Sprintf("the demand set %q", fixed.Demands)
	if len(fixed.Levels) > 0 {
		demands = fmt.Sprint("demands ", fixed.Levels)
	}
	var parts []string
	for _, part := range [][2]string{
		{"users", fmt.Sprintf("%d users", fixed.Users)},
		{"serversPercent", fmt.Sprintf("%g%% of the towers", fixed.ServersPercent)},
		{"capacity", fmt.Sprintf("mean capacity %g", fixed.Capacity)},
		{"spread", fmt.Sprintf("standard deviation %g", fixed.Spread)},
		{"radius", fmt.Sprintf("radii of %g to %g m", fixed.RadiusMin, fixed.RadiusMax)},
	} {
		if part[0] != s.Vary {
			parts = append(parts, part[1])
		}
	}
	return strings.Join(append(parts, demands), ", ")
}
