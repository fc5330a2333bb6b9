// Package benchmarkroutes serves the Benchmark page, the suites' instances and their scoring.
package benchmarkroutes

import (
	"net/http"
	"sync"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/exchange"
)

type routes struct {
	site    *site.Site
	scoring *semaphore.Weighted
	// suites holds each *served by name, from its first use.
	suites sync.Map
}

// served is a suite with what the built-in algorithms have made of it.
type served struct {
	benchmark.Benchmark
	standings standingsRun
}

// Mount adds the routes.
func Mount(e *echo.Echo, s *site.Site) error {
	r := &routes{site: s, scoring: semaphore.NewWeighted(limits.Scorings)}
	e.Match([]string{http.MethodGet, http.MethodHead}, "/benchmark", r.getPage)
	const suite = "/api/v1/benchmarks/:suite"
	family := api.Param{Name: "family", About: "Only these families.", Type: []string{}}
	s.API.Add(e, api.Group{Name: "Benchmark"},
		api.Route{
			Method: http.MethodGet, Path: suite, Handler: r.with(getSuite), Query: []api.Param{family}, Gives: []Instance{},
			Summary: "A suite's instances, with the best known result of each",
			About:   "The suites are eua-1, which needs the real dataset, and stand-in-1.",
		},
		api.Route{
			Method: http.MethodGet, Path: suite + "/instances/:name", Handler: r.with(getScenario),
			Summary: "An instance as a scenario", Gives: api.Scenario,
		},
		api.Route{
			Method: http.MethodGet, Path: suite + "/instances/:name/problem", Handler: r.with(getProblem),
			Summary: "An instance as the arrays that allocate(problem) gets", Gives: exchange.Problem{},
		},
		api.Route{
			Method: http.MethodPost, Path: suite + "/score", Handler: r.with(r.postScore), Summary: "Validates and scores answers",
			About: "A missing or illegal answer counts as serving nobody.",
			Query: []api.Param{family}, Takes: benchmark.Submission{}, Gives: benchmark.Report{},
		},
		api.Route{
			Method: http.MethodPost, Path: suite + "/scorecard/:format", Handler: r.with(r.postScorecard),
			Summary: "The same score as text, json, a latex table, or a plot in svg, png or pdf",
			Query:   []api.Param{family}, Takes: benchmark.Submission{}, Gives: api.Media{Type: "*/*"},
		},
		api.Route{
			Method: http.MethodGet, Path: suite + "/standings", Handler: r.with(r.getStandings), Summary: "How the built-in algorithms score",
			About: "The first request starts the run. Ask again until `running` is empty.", Gives: Standings{},
		},
	)
	return nil
}

func (r *routes) open(name string) (*served, error) {
	if known, ok := r.suites.Load(name); ok {
		return known.(*served), nil
	}
	suite, err := benchmark.Find(name)
	if err != nil {
		return nil, err
	}
	b, err := suite.Open(func() (*dataset.Dataset, error) { return r.site.Dataset, nil })
	if err != nil {
		return nil, err
	}
	known, _ := r.suites.LoadOrStore(name, &served{Benchmark: b})
	return known.(*served), nil
}

// with finds the suite that the address names.
func (r *routes) with(handle func(echo.Context, *served) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		suite, err := r.open(c.Param("suite"))
		if err != nil {
			return site.Refuse(http.StatusNotFound, err)
		}
		return handle(c, suite)
	}
}

// narrowed is the part of the suite that the query asks for.
func (s *served) narrowed(c echo.Context) (b benchmark.Benchmark, err error) {
	b = s.Benchmark
	if b.Suite, err = b.Only(c.QueryParams()["family"]...); err != nil {
		return b, site.BadRequest(err)
	}
	return b, nil
}
