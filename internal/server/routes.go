// Package server serves the simulator: its pages, API and websocket.
package server

import (
	"errors"
	"maps"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/analysis"
	"github.com/eualab/eualab/internal/analysis/export"
	"github.com/eualab/eualab/internal/analysis/mobility"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/streets"
	"github.com/eualab/eualab/internal/server/experimentroutes"
	"github.com/eualab/eualab/internal/server/importroutes"
	"github.com/eualab/eualab/internal/server/labroutes"
	"github.com/eualab/eualab/internal/server/linkroutes"
	"github.com/eualab/eualab/internal/server/live"
	"github.com/eualab/eualab/internal/server/site"
)

// Handler returns all routes of a site.
func Handler(s *site.Site) (http.Handler, error) {
	e := echo.New()
	e.HTTPErrorHandler = answerError
	e.IPExtractor = clientAddress(s)
	e.Use(guard(s))

	readOnly := []string{http.MethodGet, http.MethodHead}
	e.Match(readOnly, "/", s.MapPage)
	e.Match(readOnly, "/healthz", func(c echo.Context) error { return c.JSON(http.StatusOK, map[string]string{"status": "ok"}) })
	e.GET("/static/*", getStaticFile)
	e.GET("/ws", openSocket(s))
	e.GET("/api/v1/solvers", func(c echo.Context) error { return c.JSON(http.StatusOK, s.Runner.Algorithms) })
	e.GET("/api/v1/streets", func(c echo.Context) error { return c.JSON(http.StatusOK, streets.GeoJSON()) })
	e.GET("/api/v1/scenarios/default", getPreset(s))
	e.GET("/api/v1/presets/:id", getPreset(s))
	e.POST("/api/v1/generate", postGenerate(s))
	e.POST("/api/v1/solve", postSolve(s))

	return e, errors.Join(
		importroutes.Mount(e, s),
		linkroutes.Mount(e, s),
		labroutes.Mount(e, s),
		experimentroutes.Mount(e, s),
	)
}

func openSocket(s *site.Site) echo.HandlerFunc {
	hub := &live.Hub{Runner: s.Runner, Questions: question.Set{}, Trusted: s.TrustsOrigin, Refuse: writeError, Admission: &s.Admission}
	for _, set := range []question.Set{analysis.Questions(), mobility.Questions(), export.Questions()} {
		maps.Copy(hub.Questions, set)
	}
	return func(c echo.Context) error {
		// http.Server.Shutdown does not wait for hijacked connections.
		s.Tasks.Add(1)
		defer s.Tasks.Done()
		hub.Serve(s.Life, c.Response(), c.Request())
		return nil
	}
}
