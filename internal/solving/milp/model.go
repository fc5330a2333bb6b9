// Package milp writes the integer program of Lai et al. (IEEE TCC 2020, section
// 5.1) for general solvers such as CPLEX, Gurobi, CBC and HiGHS.
package milp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/eualab/eualab/solver"
)

// Model is a program whose variables are all binary and whose rows are all inequalities.
type Model struct {
	// Notes head the file as comments.
	Notes []string

	variables []string
	objective row
	maximise  bool
	rows      []row
}

type row struct {
	name    string
	terms   []term
	atLeast bool // otherwise at most
	limit   float64
}

type term struct {
	variable    int
	coefficient float64
}

// MostUsers is the first stage: serve as many users as possible.
func MostUsers(p *solver.Problem) (*Model, error) {
	m, err := constraints(p)
	if err != nil {
		return nil, err
	}
	m.Notes = append(m.Notes, "Stage 1 of 2: serve the most users.")
	m.objective, m.maximise = row{name: "users", terms: sum(len(p.Capacity), len(m.variables))}, true
	return m, nil
}

// FewestServers is the second stage: serve at least so many users on the fewest servers.
func FewestServers(p *solver.Problem, allocated int) (*Model, error) {
	m, err := constraints(p)
	if err != nil {
		return nil, err
	}
	m.Notes = append(m.Notes, fmt.Sprintf("Stage 2 of 2: serve at least %d users on the fewest servers.", allocated))
	m.objective = row{name: "servers", terms: sum(0, len(p.Capacity))}
	served := sum(len(p.Capacity), len(m.variables))
	m.rows = append(m.rows, row{name: "users", terms: served, atLeast: true, limit: float64(allocated)})
	return m, nil
}

// constraints has a y for each server, followed by an x for each user and covering server.
func constraints(p *solver.Problem) (*Model, error) {
	if len(p.Capacity) == 0 {
		return nil, errors.New("the scenario has no servers, so its program would have no variables")
	}
	m := &Model{Notes: []string{
		"Edge user allocation (Lai et al., IEEE TCC 2020), written by EUA Lab.",
		"xU_S: user U is on server S. yS: server S is used. Both count from 1 in the scenario's order.",
	}}
	resources := p.Resources()
	capacities := make([]row, 0, len(p.Capacity)*resources)
	for server, capacity := range p.Capacity {
		m.variables = append(m.variables, fmt.Sprintf("y%d", server+1))
		for k, amount := range capacity {
			capacities = append(capacities, row{name: fmt.Sprintf("cap%d_%d", server+1, k+1), terms: []term{{server, -amount}}})
		}
	}
	for user, demand := range p.Demand {
		first := len(m.variables)
		for _, server := range p.Covering[user] {
			x, pair := len(m.variables), fmt.Sprintf("%d_%d", user+1, server+1)
			m.variables = append(m.variables, "x"+pair)
			for k, amount := range demand {
				if r := &capacities[server*resources+k]; amount > 0 {
					r.terms = append(r.terms, term{x, amount})
				}
			}
			if negligible(demand, p.Capacity[server]) {
				m.rows = append(m.rows, row{name: "open" + pair, terms: []term{{x, 1}, {server, -1}}})
			}
		}
		if len(m.variables) > first {
			m.rows = append(m.rows, row{name: fmt.Sprintf("once%d", user+1), terms: sum(first, len(m.variables)), limit: 1})
		}
	}
	m.rows = slices.Concat(capacities, m.rows)
	return m, nil
}

// negligible reports whether a demand could pass a solver's tolerances on an
// unused server. Such a user needs a row of its own to make the server count.
func negligible(demand, capacity []float64) bool {
	for k, amount := range demand {
		if amount > 1e-4*max(1, capacity[k]) {
			return false
		}
	}
	return true
}

// sum adds the variables from first up to end. No format allows an empty sum, so that is 0 y1.
func sum(first, end int) []term {
	if first == end {
		return []term{{0, 0}}
	}
	terms := make([]term, end-first)
	for i := range terms {
		terms[i] = term{first + i, 1}
	}
	return terms
}
