// Package milp writes the integer program of Lai et al. (IEEE TCC 2020, section
// 5.1), with the caps and aims of a planning question, for general solvers such as
// CPLEX, Gurobi, CBC and HiGHS.
package milp

import (
	"errors"
	"fmt"

	"github.com/eualab/eualab/solver"
)

// Model is a program whose variables are all binary and whose rows are all inequalities.
type Model struct {
	// Notes head the file as comments.
	Notes []string

	variables []string
	// links is the number of x variables, which follow the y.
	links     int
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

// constraints has a y for each server, followed by an x for each user and covering server.
func constraints(p *solver.Problem) (*Model, error) {
	if len(p.Capacity) == 0 {
		return nil, errors.New("the scenario has no servers, so its program would have no variables")
	}
	m := &Model{Notes: []string{
		"Edge user allocation (Lai et al., IEEE TCC 2020), written by EUA Lab.",
		"xU_S: user U is on server S. yS: server S is used. Both count from 1 in the scenario's order.",
		"A row of very large or very small amounts is scaled, and allows the same choices.",
	}}
	for server := range p.Capacity {
		m.variables = append(m.variables, fmt.Sprintf("y%d", server+1))
	}
	resources := p.Resources()
	loads := make([][]term, len(p.Capacity)*resources)
	for user, demand := range p.Demand {
		for _, server := range p.Covering[user] {
			for k, amount := range demand {
				if amount > 0 {
					loads[server*resources+k] = append(loads[server*resources+k], term{len(m.variables), amount})
				}
			}
			m.variables = append(m.variables, fmt.Sprintf("x%d_%d", user+1, server+1))
		}
	}
	m.links = len(m.variables) - len(p.Capacity)
	felt := make([]bool, len(m.variables))
	for i, load := range loads {
		server, k := i/resources, i%resources
		room := rescale(load, p.Capacity[server][k], solver.Tolerance)
		for _, t := range load {
			felt[t.variable] = felt[t.variable] || !negligible(t.coefficient, room)
		}
		m.rows = append(m.rows, row{name: fmt.Sprintf("cap%d_%d", server+1, k+1), terms: append([]term{{server, -room}}, load...)})
	}
	x := len(p.Capacity)
	for user, covering := range p.Covering {
		for i, server := range covering {
			if !felt[x+i] {
				m.rows = append(m.rows, row{name: fmt.Sprintf("open%d_%d", user+1, server+1), terms: []term{{x + i, 1}, {server, -1}}})
			}
		}
		if x += len(covering); len(covering) > 0 {
			m.rows = append(m.rows, row{name: fmt.Sprintf("once%d", user+1), terms: sum(x-len(covering), x), limit: 1})
		}
	}
	if most := p.Question.MaxServers; most != nil {
		m.limitCost(p, "max_", solver.CostServers, float64(*most))
	}
	if most := p.Question.MaxPrice; most != nil {
		m.limitCost(p, "max_", solver.CostPrice, *most)
	}
	return m, nil
}

// negligible reports whether an amount could pass a solver's tolerances on an
// unused server. A user with no other needs a row of its own to make the server count.
func negligible(amount, room float64) bool { return amount <= 1e-4*max(1, room) }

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
