package exchange

import (
	"errors"
	"fmt"
	"time"

	"github.com/eualab/eualab/solver"
)

// Grace is how long a solve that is no longer wanted still waits for its answer.
// In a fast drag every solve is superseded, so without it the map would show nothing.
const Grace = 250 * time.Millisecond

// Answer is what allocate(problem) returned, or why it did not.
type Answer struct {
	// Allocation has a server's index for each user, and null or -1 for the cloud.
	Allocation []*int `json:"allocation,omitzero"`
	Error      string `json:"error,omitempty"`
	// SolveMs is the time that the answering side measured.
	SolveMs float64 `json:"solveMs,omitempty"`
}

// Result reads the answer to a problem of so many users. Whether it obeys the rules is for the validator.
func (a Answer) Result(users int) (solver.Result, error) {
	switch {
	case a.Error != "":
		return solver.Result{}, errors.New(a.Error)
	case a.Allocation == nil:
		return solver.Result{}, errors.New(`the answer has neither "allocation" nor "error"`)
	case len(a.Allocation) != users:
		return solver.Result{}, fmt.Errorf("the answer has %d entries for %d users", len(a.Allocation), users)
	}
	allocation := solver.NewAllocation(users)
	for user, server := range a.Allocation {
		if server != nil {
			allocation[user] = *server
		}
	}
	const mostMs = 1e9 // keeps a made-up time from overflowing
	took := time.Duration(min(max(a.SolveMs, 0), mostMs) * float64(time.Millisecond))
	return solver.Result{Allocation: allocation, Took: took}, nil
}
