package main

import (
	"io"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/analysis/export"
	"github.com/eualab/eualab/sim"
)

// questionFlags ask a planning question. Without them it is the paper's.
type questionFlags struct {
	Minimise   string   `group:"Planning" placeholder:"A,B" help:"Costs to minimise after serving the most users, in order: servers, price, moves (default: servers)."`
	MaxServers *int     `group:"Planning" placeholder:"K" help:"Use at most K servers."`
	MaxPrice   *float64 `group:"Planning" placeholder:"B" help:"The used servers' prices add up to at most B."`
	Serve      *int     `group:"Planning" placeholder:"N" help:"N users are enough."`
	From       string   `group:"Planning" placeholder:"FILE" help:"An earlier result in JSON, which moves are counted from."`
}

func (f questionFlags) question(console startup.Console) (q sim.Question, err error) {
	q = sim.Question{Minimise: sim.ParseCosts(f.Minimise), MaxServers: f.MaxServers, MaxPrice: f.MaxPrice, Serve: f.Serve}
	if f.From != "" {
		q.From, err = readInput(f.From, console, export.ReadAssignment)
		if err != nil {
			return q, err
		}
	}
	if err := q.Check(); err != nil {
		return q, startup.Usage(err)
	}
	return q, nil
}

// readInstance loads a scenario, and asks the question of it.
func readInstance(path string, q sim.Question, console startup.Console) (*sim.Instance, error) {
	return readInput(path, console, func(r io.Reader) (*sim.Instance, error) {
		s, err := sim.Read(r)
		if err != nil {
			return nil, err
		}
		in, err := sim.NewInstance(s)
		if err != nil {
			return nil, err
		}
		return in.Ask(q)
	})
}
