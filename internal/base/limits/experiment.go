package limits

import "time"

const (
	// SweepFileBytes is the largest file that describes an experiment.
	SweepFileBytes = 1 << 16
	// Sweeps is the most sweeps in an experiment.
	Sweeps = 12
	// SweepValues is the most values in a sweep.
	SweepValues = 100
	// Repeats is the most instances at each value. It also spaces the instances' seeds.
	Repeats = 100_000
	// ExperimentSeed keeps every instance's seed exact in JavaScript and in spreadsheets.
	ExperimentSeed = 1_000_000_000
	// Runs is the most runs in an experiment.
	Runs = 2_000_000
	// JobAttempts is how many workers may take a job and vanish before its runs count as failed.
	JobAttempts = 5

	// PageRuns is the most runs in an experiment that a browser starts.
	PageRuns = 50_000
	// PageRepeats is the most repeats in such an experiment.
	PageRepeats = 1000
	// PageUsers is the most users in one of its instances.
	PageUsers = 5000
	// PageServers is the most servers in one of its instances.
	PageServers = 2000
	// PageScenarioBytes is the largest scenario that it draws from.
	PageScenarioBytes = 4 << 20
	// RunningExperiments is the most that the server runs at once.
	RunningExperiments = 4
	// KeptExperiments is the most that it remembers, and exceeds RunningExperiments.
	KeptExperiments = 16
	// Unwatched is how long an experiment runs on when no page asks after it.
	Unwatched = 10 * time.Minute
)
