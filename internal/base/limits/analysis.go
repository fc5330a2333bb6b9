package limits

import "time"

const (
	// ExplainedServers is the most covering servers that one explanation lists.
	ExplainedServers = 30
	// ExplainedUsers is the most users that one explanation lists.
	ExplainedUsers = 200

	// AdviceCandidates is the most changes that one piece of advice tries.
	AdviceCandidates = 4000
	// AdviceWork bounds the changes tried times the scenario's size, which is
	// its users, servers and covering pairs.
	AdviceWork = 100_000_000
	// AdviceTime is how long advice goes on trying changes with one algorithm.
	AdviceTime = 8 * time.Second
	// AdviceSolveTime is what an anytime algorithm gets for each change.
	AdviceSolveTime = time.Second
)
