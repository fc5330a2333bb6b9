package benchmarkroutes

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/experiment/benchmark/scorecard"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/inpage"
	"github.com/eualab/eualab/sim"
)

var mediaTypes = map[string]string{
	"text": echo.MIMETextPlainCharsetUTF8, "json": echo.MIMEApplicationJSON, "latex": "application/x-tex",
	"svg": "image/svg+xml", "png": "image/png", "pdf": "application/pdf",
}

func (r *routes) postScore(c echo.Context, s *served) error {
	report, err := r.score(c, s)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, report)
}

func (r *routes) postScorecard(c echo.Context, s *served) error {
	format := c.Param("format")
	if mediaTypes[format] == "" {
		return site.BadRequest(fmt.Errorf("unknown format %.20q; choose from text, json, latex, svg, png, pdf", format))
	}
	report, err := r.score(c, s)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := scorecard.Write(&file, format, report); err != nil {
		return err
	}
	return c.Blob(http.StatusOK, mediaTypes[format], file.Bytes())
}

func (r *routes) score(c echo.Context, s *served) (*benchmark.Report, error) {
	b, err := s.narrowed(c)
	if err != nil {
		return nil, err
	}
	var submission benchmark.Submission
	if err := site.ReadJSON(c, limits.AnswersBytes, &submission); err != nil {
		return nil, err
	}
	if err := submission.Check(s.Suite); err != nil {
		return nil, site.BadRequest(err)
	}
	ctx := c.Request().Context()
	if err := r.scoring.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer r.scoring.Release(1)
	name := fmt.Sprintf("%.60s", cmp.Or(submission.Solver, inpage.Name))
	return r.takeTurns(ctx, b, name, benchmark.Answers(submission.Answers))
}

// takeTurns scores a contestant, and shares the cores with other long work while it draws the instances.
func (r *routes) takeTurns(ctx context.Context, b benchmark.Benchmark, name string, contestant benchmark.Contestant) (*benchmark.Report, error) {
	turn := r.site.Runner.Join(ctx)
	defer turn.Leave()
	return b.Score(ctx, name, func(ctx context.Context, entry benchmark.Entry, in *sim.Instance) (*sim.Result, error) {
		turn.Leave() // a long solve queues for the same cores
		defer turn.Yield()
		return contestant(ctx, entry, in)
	})
}
