// Package traceroutes turns uploaded files into a packed trace. It stores nothing.
package traceroutes

import (
	"context"
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/trace"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/sim"
)

// Mount adds the route.
func Mount(e *echo.Echo, s *site.Site) error {
	s.API.Add(e, api.Group{Name: "Scenarios"}, api.Route{
		Method: http.MethodPost, Path: "/api/v1/traces", Handler: postTrace(s, semaphore.NewWeighted(1)),
		Summary: "Reads recorded movement",
		About:   "A refusal has the same members beside `error`, as far as reading got. Its `cures` name options that would get past it.",
		Takes:   api.Media{Type: "multipart/form-data", Shape: form{}}, Gives: reading{},
	})
	return nil
}

// reading says how far it got even when it fails, so that the person can correct it.
type reading struct {
	trace.Report
	Packed  string          `json:"packed,omitempty" doc:"The trace as the question movement.load and a link's state take it."`
	Summary *trace.Summary  `json:"summary,omitempty"`
	Covered *float64        `json:"covered,omitempty" doc:"About what share of the fixes the given scenario's servers cover. Absent if only one of the two is on a plane."`
	Servers *sim.Scenario   `json:"servers,omitempty" doc:"A scenario to play it on: a log's stations, or made-up servers where the fixes are."`
	Cures   []importer.Cure `json:"cures,omitempty"`
	Error   string          `json:"error,omitempty"`
}

// postTrace reads one trace at a time, as each may take some hundreds of megabytes.
func postTrace(s *site.Site, turn *semaphore.Weighted) echo.HandlerFunc {
	return func(c echo.Context) error {
		// The upload comes before the turn, so that a slow sender holds up nobody.
		f, err := readForm(c.Request())
		if err != nil {
			return site.BadRequest(err)
		}
		waiting, cancel := context.WithTimeout(c.Request().Context(), limits.ImportWait)
		defer cancel()
		if turn.Acquire(waiting, 1) != nil {
			return site.Refuse(http.StatusTooManyRequests, errors.New("the server is busy with other traces; try again shortly"))
		}
		answer, err := func() (reading, error) {
			defer turn.Release(1)
			return read(f)
		}()
		if err != nil {
			if problem, ok := errors.AsType[*importer.Problem](err); ok {
				answer.Cures = problem.Cures
			}
			answer.Error = err.Error()
			return c.JSON(http.StatusBadRequest, answer)
		}
		// The answer outlasts the turn for as long as the client takes to read it.
		if err := s.Claim(c).Add(len(answer.Packed)); err != nil {
			return site.BadRequest(err)
		}
		return c.JSON(http.StatusOK, answer)
	}
}

func read(f form) (answer reading, err error) {
	var t *trace.Trace
	t, answer.Report, err = trace.Read(f.files, f.Options, trace.Settings{
		Scenario: f.Scenario, MostFixes: limits.LiveTraceFixes, MostUsers: limits.LiveUsers,
		MostBytes: limits.TraceUploadBytes, AllBytes: limits.TraceUploadBytes,
	})
	if err == nil {
		answer.Packed, err = t.Pack()
	}
	if err != nil {
		return answer, err
	}
	answer.Summary, answer.Servers = new(t.Summary()), t.Servers(1)
	if f.Scenario != nil && t.Fits(f.Scenario) == nil {
		answer.Covered = new(t.Covered(f.Scenario))
	}
	return answer, nil
}
