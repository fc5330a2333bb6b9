package experimentroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/web/templates"
)

// boot is Boot in web/static/js/experiments/types.js.
type boot struct {
	Algorithms algorithms.List        `json:"algorithms"`
	Plans      []experiment.Plan      `json:"plans"`
	Parameters []experiment.Parameter `json:"parameters"`
	DemandSets []string               `json:"demandSets"`
	Baseline   experiment.Setting     `json:"baseline"`
	Own        *ownFacts              `json:"own,omitempty"`
}

// ownFacts are what the form needs to know of a scenario.
type ownFacts struct {
	ID      string  `json:"id"`
	Name    string  `json:"name"`
	Users   int     `json:"users"`
	Servers int     `json:"servers"`
	Price   float64 `json:"price"`
}

func (r *registry) getPage(c echo.Context) error {
	own, err := r.ownScenario(c)
	if err != nil {
		return err
	}
	list := r.machine.Algorithms
	data := boot{Algorithms: list, Parameters: experiment.Parameters(list), DemandSets: generate.DemandSets(), Baseline: experiment.Baseline(own)}
	data.Baseline.Users = min(data.Baseline.Users, limits.PageUsers)
	for _, name := range experiment.Names() {
		plan, _ := experiment.Named(name, list, own)
		for i := range plan.Sweeps {
			plan.Sweeps[i].Fixed.Users = min(plan.Sweeps[i].Fixed.Users, limits.PageUsers)
		}
		data.Plans = append(data.Plans, plan)
	}
	source, standIn := r.site.Dataset.Source, r.site.Dataset.StandIn
	if own != nil {
		data.Own, source, standIn = factsOf(c.QueryParam(scenarioParam), own), own.Source, false
	}
	return site.Render(c, http.StatusOK, templates.Experiments(data, source, standIn))
}

func factsOf(id string, own *sim.Scenario) *ownFacts {
	facts := &ownFacts{ID: id, Name: own.Name, Users: len(own.Users), Servers: len(own.Servers)}
	for _, server := range own.Servers {
		price, _ := server.Price() // a question about prices names a bad one
		facts.Price = min(facts.Price+price, 1e300)
	}
	return facts
}
