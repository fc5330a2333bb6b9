package algorithms

import (
	"errors"

	"github.com/eualab/eualab/solver"
)

// Builtin returns the algorithms that ship with the product.
func Builtin() List {
	return List{
		{Name: "mcf", Label: "MCF", Pace: Instant,
			About: "Smallest users first, each to the server in use with the most room.",
			New:   func(Params) solver.Solver { return solver.MCF{} }},
	}
}

// With returns the built-in algorithms followed by plugins, each given as NAME=COMMAND.
func With(plugins []string) (List, error) {
	if len(plugins) > 0 {
		return nil, errors.New("this build runs no plugins")
	}
	return Builtin(), nil
}
