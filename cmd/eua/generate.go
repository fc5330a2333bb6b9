package main

import (
	"context"
	"io"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

type generateCommand struct {
	Users          int     `default:"500" help:"Number of users."`
	ServersPercent float64 `default:"50" help:"Share of the dataset's towers that get a server."`
	Capacity       float64 `default:"35" help:"Mean capacity of each resource on a server."`
	Spread         float64 `default:"10" help:"Standard deviation of the capacities."`
	RadiusMin      float64 `default:"100" help:"Smallest radius in metres."`
	RadiusMax      float64 `default:"150" help:"Largest radius in metres."`
	PriceMin       float64 `placeholder:"P" help:"Lowest price of a server (default: 0)."`
	PriceMax       float64 `placeholder:"P" help:"Highest price of a server. Without it, servers get no price."`
	Demands        string  `default:"paper" help:"Demand levels: paper, wide, same, skewed or many."`
	Seed           uint64  `default:"1" help:"Seed of everything drawn."`
	Servers        int     `placeholder:"N" help:"Make up a city with N servers instead of using the dataset."`
	Reach          float64 `default:"8" help:"With --servers, about how many servers cover each user."`
	startup.DataFlags
	outFlag
}

func (generateCommand) Help() string {
	return `Examples:

  eua generate --users 300 --servers-percent 40 --seed 7 --out small.geojson
  eua generate --servers 1500 --users 130000 --capacity 300 --out metropolis.geojson`
}

func (c generateCommand) Run(ctx context.Context, console startup.Console) error {
	return c.write(console, func(w io.Writer) error {
		s, err := c.draw(ctx)
		if err != nil {
			return err
		}
		return s.Write(w)
	})
}

func (c generateCommand) draw(ctx context.Context) (*sim.Scenario, error) {
	recipe := generate.Recipe{
		Users: c.Users, ServersPercent: c.ServersPercent, Capacity: c.Capacity, Spread: c.Spread,
		RadiusMin: c.RadiusMin, RadiusMax: c.RadiusMax, PriceMin: c.PriceMin, PriceMax: c.PriceMax, Demands: c.Demands, Seed: c.Seed,
	}
	if err := recipe.Validate(); err != nil {
		return nil, startup.Usage(err)
	}
	if c.Servers != 0 {
		s, err := recipe.City(c.Servers, c.Reach)
		return s, startup.Usage(err)
	}
	data, err := c.Dataset(ctx)
	if err != nil {
		return nil, err
	}
	return recipe.Draw(data)
}
