package server

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/sim"
)

func getPreset(s *site.Site) echo.HandlerFunc {
	return func(c echo.Context) error {
		scenario, err := generate.DrawPreset(cmp.Or(c.Param("id"), "default"), s.Dataset)
		if err != nil {
			return site.Refuse(http.StatusNotFound, err)
		}
		return sendScenario(c, scenario)
	}
}

func postGenerate(s *site.Site) echo.HandlerFunc {
	return func(c echo.Context) error {
		recipe := generate.Paper()
		if err := site.ReadJSON(c, limits.RecipeBytes, &recipe); err != nil {
			return err
		}
		if err := limits.CheckLive(recipe.Users, len(s.Dataset.Towers)); err != nil {
			return site.BadRequest(err)
		}
		if err := s.Claim(c).AddFeatures(max(0, recipe.Users)); err != nil {
			return site.BadRequest(err)
		}
		scenario, err := recipe.Draw(s.Dataset)
		if err != nil {
			return site.BadRequest(err)
		}
		return sendScenario(c, scenario)
	}
}

func sendScenario(c echo.Context, scenario *sim.Scenario) error {
	c.Response().Header().Set(echo.HeaderContentType, "application/geo+json")
	return scenario.Write(c.Response())
}
