package server

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"github.com/eualab/eualab/internal/analysis/export"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

func postSolve(s *site.Site) echo.HandlerFunc {
	running := semaphore.NewWeighted(limits.Solves)
	return func(c echo.Context) error {
		job, err := prepareJob(s.Runner, c.QueryParams())
		if err != nil {
			return site.BadRequest(err)
		}
		if !running.TryAcquire(1) {
			return site.Refuse(http.StatusTooManyRequests, fmt.Errorf("%d solves are running, which is the limit; try again shortly", limits.Solves))
		}
		defer running.Release(1)
		in, from, err := readInstance(c.Request().Body, s.Claim(c))
		if err != nil {
			return site.BadRequest(err)
		}
		job.Choice.From = from
		if _, err := in.Ask(job.Choice.Question); err != nil {
			return site.BadRequest(err)
		}
		result, err := job.Solve(c.Request().Context(), in, nil, nil)
		if errors.Is(err, runner.ErrPanic) {
			return err
		}
		if err != nil {
			return site.Refuse(http.StatusUnprocessableEntity, err)
		}
		return c.JSON(http.StatusOK, result)
	}
}

// readInstance holds a gzipped body to a request's limit and budget, which sim.Read would not.
// The body is a scenario, or {"scenario": …, "from": an earlier result}.
func readInstance(body io.Reader, claim *admission.Claim) (in *sim.Instance, from map[string]string, err error) {
	data, err := rawfile.ReadPacked(body, limits.RequestBytes)
	if err != nil {
		return nil, nil, err
	}
	size, err := rawfile.UnpackedSize(data, limits.RequestBytes)
	if err == nil {
		err = claim.Add(size)
	}
	if err == nil {
		data, err = rawfile.Unpack(data, limits.RequestBytes)
	}
	if err != nil {
		return nil, nil, err
	}
	var scenario sim.Scenario
	if err = scenario.UnmarshalJSON(data); err != nil {
		pair, malformed := rawjson.Parse(data)
		if malformed != nil || pair.Get("type") != nil || pair.Get("scenario") == nil {
			return nil, nil, err
		}
		if err := scenario.UnmarshalJSON(pair.Get("scenario")); err != nil {
			return nil, nil, fmt.Errorf("scenario: %w", err)
		}
		if from, err = export.ReadAssignment(bytes.NewReader(pair.Get("from"))); err != nil {
			return nil, nil, fmt.Errorf("from: %w", err)
		}
	}
	in, err = claim.Instance(&scenario)
	return in, from, err
}
