// Package algorithms is the one list through which the page, the API, the
// command line and the experiments reach the solvers.
package algorithms

import (
	"fmt"
	"strings"

	"github.com/eualab/eualab/solver"
)

// Pace says how an algorithm shares the machine.
type Pace string

const (
	// Instant algorithms answer in about the time it takes to read the problem.
	Instant Pace = "instant"
	// Long algorithms call Options.Yield and honour the time limit.
	Long Pace = "long"
	// External algorithms run in a process of their own.
	External Pace = "external"
)

// Algorithm is one entry of the list. The page receives it as JSON.
type Algorithm struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	// About is one sentence for people choosing an algorithm.
	About string `json:"about"`
	Pace  Pace   `json:"pace"`
	// Seeded says that the answer depends on the seed.
	Seeded bool    `json:"seeded"`
	Params []Param `json:"params,omitempty"`
	// Searches says that it may use all of its time limit.
	Searches bool `json:"-"`
	// Caps says that it keeps within a question's caps.
	Caps bool `json:"caps,omitempty"`
	// New returns a solver for one caller at a time.
	New func(Params) solver.Solver `json:"-"`
}

// Answers refuses a question with a cap that the algorithm would not honour.
// Aims alone are no reason to refuse: its answer is legal, and is counted by them.
func (a Algorithm) Answers(q solver.Question) error {
	var unheeded string
	switch {
	case a.Caps || !q.Capped():
		return nil
	case q.MaxServers != nil:
		unheeded = "a cap on servers (max-servers, maxServers)"
	case q.MaxPrice != nil:
		unheeded = "a cap on the price (max-price, maxPrice)"
	default:
		unheeded = "a number of users that is enough (serve)"
	}
	var able []string
	for _, other := range Builtin() {
		if other.Caps {
			able = append(able, other.Name)
		}
	}
	return fmt.Errorf("%s cannot honour %s; choose from %s", a.Name, unheeded, strings.Join(able, ", "))
}

// List is the algorithms that a program offers.
type List []Algorithm

// Find returns the named algorithm, or an error that lists the valid names.
func (l List) Find(name string) (Algorithm, error) {
	names := make([]string, len(l))
	for i, algorithm := range l {
		if algorithm.Name == name {
			return algorithm, nil
		}
		names[i] = algorithm.Name
	}
	return Algorithm{}, fmt.Errorf("unknown solver %q; choose from %s", name, strings.Join(names, ", "))
}
