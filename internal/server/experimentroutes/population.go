package experimentroutes

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/sharing/link"
	"github.com/eualab/eualab/sim"
)

// scenarioParam holds the id of a short link. The scenario is stored as one so that links to its runs outlast the experiment.
const scenarioParam = "scenario"

func (r *registry) population(own *sim.Scenario) experiment.Population {
	if own != nil {
		return experiment.Population{Scenario: own}
	}
	return experiment.Population{Dataset: r.site.Dataset}
}

// ownScenario loads the scenario that the address names, or gives nil. Its error is ready to return.
func (r *registry) ownScenario(c echo.Context) (*sim.Scenario, error) {
	id := c.QueryParam(scenarioParam)
	if id == "" {
		return nil, nil
	}
	content, err := r.links.Get(c.Request().Context(), id, r.site.Claim(c).Add)
	switch {
	case errors.Is(err, link.ErrUnknown):
		return nil, site.Refuse(http.StatusNotFound, fmt.Errorf("there is no scenario %.60q here; it is known only to the server that stored it", id))
	case errors.Is(err, admission.ErrBusy):
		return nil, site.BadRequest(err)
	case err != nil:
		return nil, err
	case len(content.Scenario) > limits.PageScenarioBytes:
		return nil, site.BadRequest(fmt.Errorf(`the scenario is larger than the %s that this server experiments on; "eua experiment --scenario FILE" takes it`,
			rawfile.Size(limits.PageScenarioBytes)))
	}
	own := new(sim.Scenario)
	if err := own.UnmarshalJSON(content.Scenario); err != nil {
		return nil, site.BadRequest(err)
	}
	return own, nil
}
