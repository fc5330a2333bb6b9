package experiment

import "time"

// Stopwatch times an experiment from its latest start.
type Stopwatch struct {
	table  *Table
	began  time.Time
	before int
}

// StartStopwatch leaves the runs that the table already has out of the pace.
func StartStopwatch(table *Table) Stopwatch {
	return Stopwatch{table: table, began: time.Now(), before: table.Done()}
}

// Elapsed is the time since the start.
func (s Stopwatch) Elapsed() time.Duration { return time.Since(s.began) }

// Left is how long the remaining runs take at the pace so far. It is unknown until a run has finished.
func (s Stopwatch) Left() (left time.Duration, known bool) {
	done := s.table.Done()
	if done == s.before {
		return 0, false
	}
	return s.Elapsed() / time.Duration(done-s.before) * time.Duration(s.table.Plan.Runs()-done), true
}

// LongestSeconds is how long the plan takes if every run that can use up the time limit does.
func (m Machine) LongestSeconds(plan Plan) float64 {
	slow := 0
	for _, name := range plan.Solvers {
		if algorithm, _ := m.Algorithms.Find(name); algorithm.Searches {
			slow++
		}
	}
	return float64(slow*plan.Instances()) * plan.TimeLimit.Seconds() / float64(max(1, m.Workers))
}
