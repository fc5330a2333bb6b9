package export

import (
	"fmt"
	"strings"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Asked puts a question into words.
func Asked(q solver.Question) string {
	text := "the most users"
	if q.Serve != nil {
		text = plural(*q.Serve, "user")
	}
	if q.MaxServers != nil {
		text += " on at most " + plural(*q.MaxServers, "server")
	}
	if q.MaxPrice != nil {
		text += " for at most " + number(*q.MaxPrice)
	}
	aims := map[solver.Cost]string{solver.CostServers: "fewest servers", solver.CostPrice: "lowest price", solver.CostMoves: "fewest moves"}
	for _, cost := range q.Aims() {
		text += ", then the " + aims[cost]
	}
	return text
}

// Bounds puts a result's proof into words. Each bound holds given the levels before it.
func Bounds(q solver.Question, result sim.Summary) string {
	p := result.Proof
	users := fmt.Sprintf("at most %s can be served; ", plural(p.MaxAllocated, "user"))
	served := result.Stats.Allocated
	if q.Serve != nil && p.MaxAllocated >= *q.Serve {
		users, served = "", min(served, *q.Serve)
	}
	var costs []string
	for _, cost := range q.Aims() {
		switch {
		case cost == solver.CostServers:
			costs = append(costs, plural(p.MinServers, "server"))
		case cost == solver.CostPrice && p.MinPrice != nil:
			costs = append(costs, "a price of "+number(tidy(*p.MinPrice)))
		case cost == solver.CostMoves && p.MinMoves != nil:
			costs = append(costs, plural(*p.MinMoves, "move"))
		}
	}
	return fmt.Sprintf("%sserving %d takes at least %s", users, served, strings.Join(costs, ", and then "))
}
