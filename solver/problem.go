// Package solver states the edge user allocation problem as bare vectors,
// checks allocations, and holds the MCF heuristic. It knows no geography:
// package sim turns a map into a [Problem].
//
// To write an algorithm, implement [Solver]; a [Ledger] does the bookkeeping.
package solver

import (
	"fmt"
	"math"
)

// Tolerance is how far a server's load may pass its capacity, so that
// 0.1 + 0.2 fits in 0.3.
const Tolerance = 1e-9

// Problem is one instance. Servers and users are known by their index, and all
// vectors have one amount per resource. Solvers only read it.
type Problem struct {
	// Capacity has one vector per server.
	Capacity [][]float64
	// Demand has one vector per user.
	Demand [][]float64
	// Covering lists, for each user, the servers that cover it, ascending.
	Covering [][]int
	// Price has one price per server, paid if it has a user. Nil means 1 each.
	Price []float64
	// Question says which allocation is best. A solver that does not read it answers the paper's.
	Question Question
}

// Resources is the length of the problem's vectors, or 0 if it has none.
func (p *Problem) Resources() int {
	switch {
	case len(p.Capacity) > 0:
		return len(p.Capacity[0])
	case len(p.Demand) > 0:
		return len(p.Demand[0])
	}
	return 0
}

// Check reports the first thing that makes p malformed. Solvers assume a
// problem that passes; those that package sim builds always do.
func (p *Problem) Check() error {
	if len(p.Covering) != len(p.Demand) {
		return fmt.Errorf("%d users have a demand but %d have a list of covering servers", len(p.Demand), len(p.Covering))
	}
	for server, capacity := range p.Capacity {
		if err := checkVector(capacity, p.Resources()); err != nil {
			return fmt.Errorf("server %d: capacity %w", server, err)
		}
	}
	for user, demand := range p.Demand {
		if err := checkVector(demand, p.Resources()); err != nil {
			return fmt.Errorf("user %d: demand %w", user, err)
		}
		previous := -1
		for _, server := range p.Covering[user] {
			if server <= previous || server >= len(p.Capacity) {
				return fmt.Errorf("user %d: covering servers must ascend from 0 to at most %d", user, len(p.Capacity)-1)
			}
			previous = server
		}
	}
	return p.checkQuestion()
}

func checkVector(amounts []float64, resources int) error {
	if len(amounts) != resources {
		return fmt.Errorf("has %d amounts, not %d", len(amounts), resources)
	}
	for _, amount := range amounts {
		if !(amount >= 0) || math.IsInf(amount, 0) {
			return fmt.Errorf("holds %v; amounts are finite and not negative", amount)
		}
	}
	return nil
}
