package sim

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/solver"
)

// Question is a [solver.Question] in a scenario's own ids. The zero value asks the paper's question.
type Question struct {
	Minimise   Costs    `json:"minimise,omitempty"`
	MaxServers *int     `json:"maxServers,omitempty"`
	MaxPrice   *float64 `json:"maxPrice,omitempty"`
	Serve      *int     `json:"serve,omitempty"`
	// From is an earlier result's assignment: server ids by user id, where the
	// cloud is "" or null. It may name users and servers that are gone.
	From map[string]string `json:"from,omitzero"`
}

// Costs are the costs to minimise, the weightiest first.
type Costs []solver.Cost

// ParseCosts reads a list such as "moves,servers". [Question.Check] judges the names.
func ParseCosts(list string) Costs {
	var costs Costs
	if strings.TrimSpace(list) != "" {
		for name := range strings.SplitSeq(list, ",") {
			costs = append(costs, solver.Cost(strings.TrimSpace(name)))
		}
	}
	return costs
}

// UnmarshalJSON takes an array of names, or the text that [ParseCosts] reads.
func (c *Costs) UnmarshalJSON(data []byte) error {
	var list string
	if json.Unmarshal(data, &list) == nil {
		*c = ParseCosts(list)
	} else if json.Unmarshal(data, (*[]solver.Cost)(c)) != nil {
		return errors.New(`"minimise" is a list of costs, such as ["price", "servers"]`)
	}
	return nil
}

// Bare is the question without its earlier result, which means nothing apart from a scenario.
func (q Question) Bare() solver.Question {
	return solver.Question{Minimise: q.Minimise, MaxServers: q.MaxServers, MaxPrice: q.MaxPrice, Serve: q.Serve}
}

// Check reports what makes q malformed, whatever the scenario.
func (q Question) Check() error {
	if q.From == nil && slices.Contains(q.Minimise, solver.CostMoves) {
		return errors.New(`minimising "moves" needs an earlier result to count them from`)
	}
	return q.Bare().Check()
}

// Price is what the server costs if it has a user: its property "price", or 1 without one.
func (s Server) Price() (float64, error) {
	raw, priced := s.Extra["price"]
	// GIS tools write null into a column's empty cells.
	if !priced || string(raw) == "null" {
		return 1, nil
	}
	price, err := strconv.ParseFloat(string(raw), 64)
	if err != nil || price < 0 {
		return 0, fmt.Errorf("server %q: price is %.40s; it must be a finite number that is not negative", s.ID, raw)
	}
	return price, nil
}

// Ask returns the instance with this question in place of its own. The two share their coverage.
func (in *Instance) Ask(q Question) (*Instance, error) {
	if err := q.Check(); err != nil {
		return nil, err
	}
	p := *in.Problem
	p.Question, p.Price = q.Bare(), nil
	if p.Question.Priced() {
		p.Price = make([]float64, len(p.Capacity))
		total := 0.0
		for i, server := range in.Scenario.Servers {
			var err error
			if p.Price[i], err = server.Price(); err != nil {
				return nil, err
			}
			if total += p.Price[i]; math.IsInf(total, 0) {
				return nil, fmt.Errorf("server %q: with its price of %g, the prices are too large to add up", server.ID, p.Price[i])
			}
		}
	}
	if q.From != nil {
		p.Question.From = in.Scenario.allocationOf(q.From)
	}
	return &Instance{Scenario: in.Scenario, Problem: &p}, nil
}

func (s *Scenario) allocationOf(assignment map[string]string) solver.Allocation {
	servers := make(map[string]int, len(s.Servers))
	for i := range s.Servers {
		servers[s.Servers[i].ID] = i
	}
	a := solver.NewAllocation(len(s.Users))
	for user := range s.Users {
		id := assignment[s.Users[user].ID]
		if server, exists := servers[id]; exists {
			a[user] = server
		} else if id != "" {
			a[user] = solver.Gone
		}
	}
	return a
}
