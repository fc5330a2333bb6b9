package benchmarkroutes

import (
	"bytes"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// seed is the one that eua benchmark score uses by default.
const seed = 1

// Instance is a line of a suite's list.
type Instance struct {
	Name   string         `json:"name"`
	Family string         `json:"family"`
	Best   benchmark.Best `json:"best"`
}

func instancesOf(suite benchmark.Suite) []Instance {
	list := make([]Instance, len(suite.Instances))
	for i, entry := range suite.Instances {
		list[i] = Instance{entry.Name, entry.Family, entry.Best.Shown()}
	}
	return list
}

func getSuite(c echo.Context, s *served) error {
	b, err := s.narrowed(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, instancesOf(b.Suite))
}

func getScenario(c echo.Context, s *served) error {
	in, err := s.draw(c.Param("name"))
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := in.Scenario.Write(&file); err != nil {
		return err
	}
	return c.Blob(http.StatusOK, api.Scenario.Type, file.Bytes())
}

func getProblem(c echo.Context, s *served) error {
	in, err := s.draw(c.Param("name"))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, exchange.NewProblem(in.Scenario, in.Problem, seed, runner.DefaultTimeLimit))
}

func (s *served) draw(name string) (*sim.Instance, error) {
	entry, err := s.Entry(name)
	if err != nil {
		return nil, site.Refuse(http.StatusNotFound, err)
	}
	return s.Draw(entry)
}
