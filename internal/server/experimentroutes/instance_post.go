package experimentroutes

import (
	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
)

// postInstance draws the instance that a run's link describes.
func (r *registry) postInstance(c echo.Context) error {
	own, err := r.ownScenario(c)
	if err != nil {
		return err
	}
	recipe := experiment.Baseline(own).Recipe
	if err := site.ReadJSON(c, limits.SweepFileBytes, &recipe); err != nil {
		return err
	}
	err = recipe.Check(own)
	if err == nil {
		err = limits.CheckLive(recipe.Users, 0)
	}
	if err == nil {
		err = r.site.Claim(c).AddFeatures(recipe.Users)
	}
	if err != nil {
		return site.BadRequest(err)
	}
	instance, err := r.population(own).Draw(recipe)
	if err != nil {
		return site.BadRequest(err)
	}
	c.Response().Header().Set(echo.HeaderContentType, api.Scenario.Type)
	return instance.Write(c.Response())
}
