package main

import (
	"errors"
	"fmt"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/solving/milp"
	"github.com/eualab/eualab/sim"
)

type exportCommand struct {
	File      string `arg:"" help:"A scenario in GeoJSON, or - for standard input."`
	Format    string `default:"lp" enum:"lp,mps" help:"Output: lp or mps."`
	Stage     int    `default:"1" enum:"1,2" help:"1 serves the most users; 2 uses the fewest servers."`
	Allocated *int   `placeholder:"N" help:"For stage 2, the users to serve: the optimum of stage 1."`
}

func (exportCommand) Help() string {
	return `The program is the paper's, for CPLEX, Gurobi, CBC or HiGHS.

Examples:

  eua export city.geojson > users.lp
  eua export --format mps --stage 2 --allocated 331 city.geojson > servers.mps`
}

// Validate is called by kong after parsing.
func (c exportCommand) Validate() error {
	switch {
	case c.Stage == 2 && c.Allocated == nil:
		return errors.New("--stage 2 needs --allocated N, the number of users that stage 1 serves")
	case c.Stage != 2 && c.Allocated != nil:
		return errors.New("--allocated goes with --stage 2")
	}
	return nil
}

func (c exportCommand) Run(console startup.Console) error {
	s, err := readScenario(c.File, console)
	if err != nil {
		return err
	}
	model, err := c.model(s)
	if err != nil {
		return err
	}
	model.Notes = append(model.Notes, s.Name, s.Source)
	if c.Format == "mps" {
		return model.WriteMPS(console.Out)
	}
	return model.WriteLP(console.Out)
}

func (c exportCommand) model(s *sim.Scenario) (*milp.Model, error) {
	in, err := sim.NewInstance(s)
	if err != nil {
		return nil, err
	}
	if c.Stage == 1 {
		return milp.MostUsers(in.Problem)
	}
	if n := *c.Allocated; n < 0 || n > len(s.Users) {
		return nil, startup.Usage(fmt.Errorf("--allocated is %d, but the scenario has %d users", n, len(s.Users)))
	}
	return milp.FewestServers(in.Problem, *c.Allocated)
}
