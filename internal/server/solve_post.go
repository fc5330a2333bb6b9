package server

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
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
		in, err := readInstance(c.Request().Body, s.Claim(c))
		if err != nil {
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
func readInstance(body io.Reader, claim *admission.Claim) (*sim.Instance, error) {
	data, err := rawfile.ReadPacked(body, limits.RequestBytes)
	if err != nil {
		return nil, err
	}
	size, err := rawfile.UnpackedSize(data, limits.RequestBytes)
	if err == nil {
		err = claim.Add(size)
	}
	if err == nil {
		data, err = rawfile.Unpack(data, limits.RequestBytes)
	}
	if err != nil {
		return nil, err
	}
	var scenario sim.Scenario
	if err := scenario.UnmarshalJSON(data); err != nil {
		return nil, err
	}
	return claim.Instance(&scenario)
}

func prepareJob(r *runner.Runner, query url.Values) (*runner.Job, error) {
	// A misspelt timeLimit must not pass as the default one.
	for name := range query {
		if known := []string{"solver", "timeLimit", "seed", "set"}; !slices.Contains(known, name) {
			return nil, fmt.Errorf("unknown parameter %.40q; choose from %s", name, strings.Join(known, ", "))
		}
	}
	limitText, seedText := cmp.Or(query.Get("timeLimit"), runner.DefaultTimeLimit.String()), cmp.Or(query.Get("seed"), "1")
	limit, err := time.ParseDuration(limitText)
	if err != nil || limit <= 0 {
		return nil, fmt.Errorf("timeLimit is %q; it must be a duration above 0, such as 500ms or 2s", limitText)
	}
	seed, err := strconv.ParseUint(seedText, 10, 64)
	if err != nil {
		return nil, fmt.Errorf("seed is %q; it must be a whole number, not negative", seedText)
	}
	params, err := r.Algorithms.ParseParams(query["set"])
	if err != nil {
		return nil, err
	}
	return r.Prepare(runner.Choice{
		Solver: cmp.Or(query.Get("solver"), "mcf"), Seed: seed, Params: params, TimeLimitMs: limit.Seconds() * 1000,
	})
}
