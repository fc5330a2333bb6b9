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
	"github.com/eualab/eualab/internal/server/benchmarkroutes"
	"github.com/eualab/eualab/internal/server/experimentroutes"
	"github.com/eualab/eualab/internal/server/importroutes"
	"github.com/eualab/eualab/internal/server/labroutes"
	"github.com/eualab/eualab/internal/server/linkroutes"
	"github.com/eualab/eualab/internal/server/live"
	"github.com/eualab/eualab/internal/server/placeroutes"
	"github.com/eualab/eualab/internal/server/sandboxroutes"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/server/traceroutes"
	"github.com/eualab/eualab/web/static"
)

// Handler returns all routes of a site.
func Handler(s *site.Site) (http.Handler, error) {
	e, err := router(s)
	return compressed(e), err
}

func router(s *site.Site) (*echo.Echo, error) {
	e := echo.New()
	e.HTTPErrorHandler = answerError
	e.IPExtractor = clientAddress(s)
	e.Use(observe, guard(s))

	readOnly := []string{http.MethodGet, http.MethodHead}
	e.Match(readOnly, "/", s.MapPage)
	e.Match(readOnly, static.Prefix+"*", getStaticFile)
	e.GET("/ws", openSocket(s))
	mountSolving(e, s)
	mountMonitoring(e, s)
	mountDescription(e, s)

	return e, errors.Join(
		importroutes.Mount(e, s),
		traceroutes.Mount(e, s),
		placeroutes.Mount(e, s),
		linkroutes.Mount(e, s),
		labroutes.Mount(e, s),
		experimentroutes.Mount(e, s),
		benchmarkroutes.Mount(e, s),
		sandboxroutes.Mount(e, s),
	)
}

// Questions are all that the page may ask over its socket.
func Questions() question.Set {
	all := question.Set{}
	for _, set := range []question.Set{analysis.Questions(), mobility.Questions(), export.Questions()} {
		maps.Copy(all, set)
	}
	return all
}

func openSocket(s *site.Site) echo.HandlerFunc {
	hub := &live.Hub{Runner: s.Runner, Questions: Questions(), Trusted: s.TrustsOrigin, Refuse: writeError, Admission: &s.Admission}
	return func(c echo.Context) error {
		// http.Server.Shutdown does not wait for hijacked connections.
		s.Tasks.Add(1)
		defer s.Tasks.Done()
		hub.Serve(s.Life, c.Response(), c.Request())
		return nil
	}
}
