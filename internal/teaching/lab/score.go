package lab

import (
	"fmt"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Score is the users served and the servers used.
type Score struct {
	Served  int `json:"served"`
	Servers int `json:"servers"`
}

// Benchmark is Optimal's score. Unless it is proven, it is only the best that was found in time.
type Benchmark struct {
	Score
	Proven bool `json:"proven"`
}

// Standing is a student's score beside Optimal's, on the student's map or on the lab's own if that is better.
type Standing struct {
	Score
	Algorithm string    `json:"algorithm"`
	Optimal   Benchmark `json:"optimal"`
}

func scoreOf(r *sim.Result) Score { return Score{r.Stats.Allocated, r.Stats.ServersUsed} }

func benchmarkOf(r *sim.Result) Benchmark {
	return Benchmark{scoreOf(r), r.Proof != nil && r.Proof.Optimal}
}

// Better reports whether s serves more users than other, or as many on fewer servers.
func (s Score) Better(other Score) bool {
	return solver.Score{Allocated: s.Served, ServersUsed: s.Servers}.Better(solver.Score{Allocated: other.Served, ServersUsed: other.Servers})
}

func (s Score) String() string {
	return fmt.Sprintf("%s on %s", count(float64(s.Served), "user"), count(float64(s.Servers), "server"))
}
