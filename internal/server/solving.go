package server

import (
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb/geojson"

	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/scenario/streets"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

var solveQuery = []api.Param{
	{Name: "solver", About: "A name from /solvers. Default: mcf."},
	{Name: "timeLimit", About: "A duration such as 500ms or 2s. Default: 10s."},
	{Name: "seed", About: "For algorithms that draw at random. Default: 1.", Type: 0},
	{Name: "set", About: "An algorithm's setting, as NAME=VALUE.", Type: []string{}},
	{Name: "minimise", About: "Costs in order of weight, separated by commas: servers, price, moves. Default: servers."},
	{Name: "maxServers", About: "At most so many servers are used.", Type: 0},
	{Name: "maxPrice", About: "The used servers' prices add up to at most this.", Type: 0.0},
	{Name: "serve", About: "So many users are enough.", Type: 0},
}

func mountSolving(e *echo.Echo, s *site.Site) {
	s.API.Add(e, api.Group{Name: "Solving"},
		api.Route{
			Method: http.MethodGet, Path: "/api/v1/solvers", Summary: "The algorithms, with their settings", Gives: algorithms.List{},
			Handler: func(c echo.Context) error { return c.JSON(http.StatusOK, s.Runner.Algorithms) },
		},
		api.Route{
			Method: http.MethodPost, Path: "/api/v1/solve", Handler: postSolve(s), Summary: "Solves a scenario",
			About: "The body may be gzipped. To count moves from an earlier result, send `{\"scenario\": …, \"from\": RESULT}`. " +
				"The status is 422 if the algorithm fails.",
			Query: solveQuery, Takes: api.Scenario, Gives: sim.Result{},
		},
	)
	s.API.Add(e, api.Group{Name: "Scenarios"},
		api.Route{
			Method: http.MethodGet, Path: "/api/v1/scenarios/default", Handler: getPreset(s),
			Summary: "The scenario that the page opens with", Gives: api.Scenario,
		},
		api.Route{
			Method: http.MethodGet, Path: "/api/v1/presets/:id", Handler: getPreset(s),
			Summary: "A ready-made scenario: default, paper or small", Gives: api.Scenario,
		},
		api.Route{
			Method: http.MethodPost, Path: "/api/v1/generate", Handler: postGenerate(s),
			Summary: "Draws a scenario from the dataset", About: "What is left out is as in the paper.",
			Takes: generate.Recipe{}, Gives: api.Scenario,
		},
		api.Route{
			Method: http.MethodGet, Path: "/api/v1/streets", Summary: "The outline of Melbourne's streets", Gives: geojson.FeatureCollection{},
			Handler: func(c echo.Context) error { return c.JSON(http.StatusOK, streets.GeoJSON()) },
		},
	)
}
