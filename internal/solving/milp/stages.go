package milp

import (
	"fmt"
	"slices"

	"github.com/eualab/eualab/solver"
)

// MostUsers is the first stage: serve as many users as the question's caps allow.
func MostUsers(p *solver.Problem) (*Model, error) {
	m, err := constraints(p)
	if err != nil {
		return nil, err
	}
	m.Notes = append(m.Notes, fmt.Sprintf("Stage 1 of %d: serve the most users.", 1+len(p.Question.Aims())))
	m.objective, m.maximise = row{name: "users", terms: m.served(p)}, true
	if enough := p.Question.Serve; enough != nil {
		m.rows = append(m.rows, row{name: "enough", terms: m.served(p), limit: float64(*enough)})
	}
	return m, nil
}

// FewestServers is the second stage of the paper's question.
func FewestServers(p *solver.Problem, allocated int) (*Model, error) {
	return LeastCost(p, allocated, nil)
}

// LeastCost is a later stage: serve at least so many users, keep the question's first aims
// to the values that they have reached, and minimise the next.
func LeastCost(p *solver.Problem, allocated int, reached []float64) (*Model, error) {
	aims := p.Question.Aims()
	if len(reached) >= len(aims) {
		return nil, fmt.Errorf("the question has %d stages, and so no stage %d", 1+len(aims), 2+len(reached))
	}
	m, err := constraints(p)
	if err != nil {
		return nil, err
	}
	m.rows = append(m.rows, row{name: "users", terms: m.served(p), atLeast: true, limit: float64(allocated)})
	for level, value := range reached {
		m.limitCost(p, "keep_", aims[level], value)
	}
	aim := aims[len(reached)]
	words := map[solver.Cost]string{solver.CostServers: "on the fewest servers", solver.CostPrice: "at the lowest price", solver.CostMoves: "with the fewest moves"}
	m.Notes = append(m.Notes, fmt.Sprintf("Stage %d of %d: serve at least %d users %s.", 2+len(reached), 1+len(aims), allocated, words[aim]))
	m.objective = row{name: string(aim), terms: m.cost(p, aim)}
	m.scaleObjective()
	return m, nil
}

func (m *Model) served(p *solver.Problem) []term {
	return sum(len(p.Capacity), len(p.Capacity)+m.links)
}

// cost states one cost. Moves need variables of their own, so it is called once for them.
func (m *Model) cost(p *solver.Problem, cost solver.Cost) []term {
	terms := sum(0, len(p.Capacity))
	switch cost {
	case solver.CostPrice:
		for server := range terms {
			terms[server].coefficient = p.PriceOf(server)
		}
	case solver.CostMoves:
		m.Notes = append(m.Notes, "mU: user U has left the server that it had before.")
		first, x := len(m.variables), len(p.Capacity)
		for user, earlier := range p.Question.From {
			if earlier != solver.Cloud {
				stay := row{name: fmt.Sprintf("stay%d", user+1), terms: []term{{len(m.variables), 1}}, atLeast: true, limit: 1}
				if i := slices.Index(p.Covering[user], earlier); i >= 0 {
					stay.terms = append(stay.terms, term{x + i, 1})
				}
				m.variables, m.rows = append(m.variables, fmt.Sprintf("m%d", user+1)), append(m.rows, stay)
			}
			x += len(p.Covering[user])
		}
		terms = sum(first, len(m.variables))
	case solver.CostServers:
	}
	return terms
}

// limitCost adds a row that keeps a cost to at most a limit.
func (m *Model) limitCost(p *solver.Problem, prefix string, cost solver.Cost, limit float64) {
	r := row{name: prefix + string(cost), terms: m.cost(p, cost), limit: limit}
	if cost == solver.CostPrice {
		r.limit = rescale(r.terms, limit, 1e-12*limit)
	}
	m.rows = append(m.rows, r)
}
