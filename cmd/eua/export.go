package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/solving/milp"
	"github.com/eualab/eualab/solver"
)

type exportCommand struct {
	File      string    `arg:"" help:"A scenario in GeoJSON, or - for standard input."`
	Format    string    `default:"lp" enum:"lp,mps" help:"Output: lp or mps."`
	Stage     int       `default:"1" enum:"1,2,3,4" help:"1 serves the most users; 2 uses the fewest servers. With --minimise, each cost is a stage, from 2 on."`
	Allocated *int      `placeholder:"N" help:"From stage 2 on, the users to serve: the optimum of stage 1."`
	Reached   []float64 `placeholder:"A,B" help:"For stages 3 and 4, the optima of the stages from 2 on."`
	outFlag
	questionFlags
}

func (exportCommand) Help() string {
	return `The program is the paper's, for CPLEX, Gurobi, CBC or HiGHS. The planning flags add their caps and aims to it.

Examples:

  eua export --out users.lp city.geojson
  eua export --format mps --stage 2 --allocated 331 --out servers.mps city.geojson
  eua export --max-servers 30 --minimise price,servers --stage 3 --allocated 248 --reached 1190 city.geojson`
}

// Validate is called by kong after parsing.
func (c exportCommand) Validate() error {
	switch {
	case c.Stage > 1 && c.Allocated == nil:
		return fmt.Errorf("--stage %d needs --allocated N, the number of users that stage 1 serves", c.Stage)
	case c.Stage == 1 && c.Allocated != nil:
		return errors.New("--allocated goes with --stage 2 or a later one")
	case c.Stage < 3 && len(c.Reached) > 0:
		return errors.New("--reached goes with --stage 3 or 4")
	case c.Stage == 3 && len(c.Reached) != 1:
		return errors.New("--stage 3 needs --reached A, the optimum of stage 2")
	case c.Stage == 4 && len(c.Reached) != 2:
		return errors.New("--stage 4 needs --reached A,B, the optima of stages 2 and 3")
	}
	for _, value := range c.Reached {
		if !(value >= 0) || math.IsInf(value, 0) {
			return fmt.Errorf("--reached has %v; a cost is finite and not negative", value)
		}
	}
	return nil
}

func (c exportCommand) Run(console startup.Console) error {
	q, err := c.question(console)
	if err != nil {
		return err
	}
	if stages := 1 + len(q.Bare().Aims()); c.Stage > stages {
		return startup.Usage(fmt.Errorf("--stage is %d, but the question has %d: the users, and one for each cost of --minimise", c.Stage, stages))
	}
	in, err := readInstance(c.File, q, console)
	if err != nil {
		return err
	}
	model, err := c.model(in.Problem)
	if err != nil {
		return err
	}
	model.Notes = append(model.Notes, in.Scenario.Name, in.Scenario.Source)
	return c.write(console, func(w io.Writer) error {
		if c.Format == "mps" {
			return model.WriteMPS(w)
		}
		return model.WriteLP(w)
	})
}

func (c exportCommand) model(p *solver.Problem) (*milp.Model, error) {
	if c.Stage == 1 {
		return milp.MostUsers(p)
	}
	if n := *c.Allocated; n < 0 || n > len(p.Demand) {
		return nil, startup.Usage(fmt.Errorf("--allocated is %d, but the scenario has %d users", n, len(p.Demand)))
	}
	return milp.LeastCost(p, *c.Allocated, c.Reached)
}
