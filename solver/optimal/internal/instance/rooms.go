package instance

import "github.com/eualab/eualab/solver"

// rooms is a server's remaining capacity after each of a stack of users. It
// counts as solver.Ledger does, but taking a user off leaves no rounding behind.
type rooms struct {
	resources int
	stack     []room
}

// room is an amount, and what rounding took from it.
type room struct{ left, lost float64 }

// begin starts with an empty server.
func (r *rooms) begin(capacity []float64) {
	r.resources, r.stack = len(capacity), r.stack[:0]
	for _, amount := range capacity {
		r.stack = append(r.stack, room{left: amount})
	}
}

func (r *rooms) top() []room { return r.stack[len(r.stack)-r.resources:] }

func (r *rooms) fits(demand []float64) bool {
	for k, have := range r.top() {
		if (have.left-demand[k])+have.lost < -solver.Tolerance {
			return false
		}
	}
	return true
}

func (r *rooms) push(demand []float64) {
	for k, have := range r.top() {
		after := have.left - demand[k]
		applied := after - have.left
		r.stack = append(r.stack, room{after, have.lost + ((have.left - (after - applied)) - (demand[k] + applied))})
	}
}

func (r *rooms) pop(users int) { r.stack = r.stack[:len(r.stack)-users*r.resources] }

func (r *rooms) empty() { r.stack = r.stack[:r.resources] }

// Holds reports whether a server has room for all these demands.
func (in *Instance) Holds(server int, demands [][]float64) bool {
	var r rooms
	r.begin(in.Capacity[server])
	for _, demand := range demands {
		if !r.fits(demand) {
			return false
		}
		r.push(demand)
	}
	return true
}
