// Package placeroutes lets a scenario start anywhere: it finds places, and scatters servers and users there.
package placeroutes

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/scenario/places"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
)

// Scattering is a recipe for any place.
type Scattering struct {
	generate.Recipe
	Servers int        `json:"servers"`
	Bounds  [4]float64 `json:"bounds" doc:"West, south, east and north, in degrees. Across the date line, west is the larger."`
}

// Mount adds the routes.
func Mount(e *echo.Echo, s *site.Site) error {
	s.API.Add(e, api.Group{Name: "Scenarios"},
		api.Route{
			Method: http.MethodGet, Path: "/api/v1/places", Handler: getPlaces(s), Summary: "Finds a place by name",
			About: "The data is © OpenStreetMap contributors. The status is 404 if the search is switched off, and 502 if Nominatim fails.",
			Query: []api.Param{{Name: "q", About: "A place's name or address.", Required: true}}, Gives: []places.Place{},
		},
		api.Route{
			Method: http.MethodPost, Path: "/api/v1/scatter", Handler: postScatter(s),
			Summary: "Scatters servers and users within bounds", About: "What is left out is as in the paper, with 63 servers.",
			Takes: Scattering{}, Gives: api.Scenario,
		},
	)
	return nil
}

func getPlaces(s *site.Site) echo.HandlerFunc {
	return func(c echo.Context) error {
		if s.Places == nil {
			return site.Refuse(http.StatusNotFound, errors.New("this server does not search for places; type coordinates instead"))
		}
		found, err := s.Places.Find(c.Request().Context(), c.QueryParam("q"))
		switch {
		case errors.Is(err, places.ErrQuery):
			return site.BadRequest(err)
		case errors.Is(err, places.ErrBusy):
			return site.Refuse(http.StatusTooManyRequests, err)
		case err != nil:
			return site.Refuse(http.StatusBadGateway, err)
		}
		return c.JSON(http.StatusOK, found)
	}
}

func postScatter(s *site.Site) echo.HandlerFunc {
	const paperServers = 63
	return func(c echo.Context) error {
		asked := Scattering{Recipe: generate.Paper(), Servers: paperServers}
		if err := site.ReadJSON(c, limits.RecipeBytes, &asked); err != nil {
			return err
		}
		if err := limits.CheckLive(asked.Users, asked.Servers); err != nil {
			return site.BadRequest(err)
		}
		if err := s.Claim(c).AddFeatures(max(0, asked.Users) + max(0, asked.Servers)); err != nil {
			return site.BadRequest(err)
		}
		scenario, err := asked.Scatter(asked.Servers, orb.Bound{Min: orb.Point(asked.Bounds[:2]), Max: orb.Point(asked.Bounds[2:])})
		if err != nil {
			return site.BadRequest(err)
		}
		c.Response().Header().Set(echo.HeaderContentType, api.Scenario.Type)
		return scenario.Write(c.Response())
	}
}
