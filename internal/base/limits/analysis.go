package limits

import "time"

const (
	// ExplainedServers is the most covering servers that one explanation lists.
	ExplainedServers = 30
	// ExplainedUsers is the most users that one explanation lists.
	ExplainedUsers = 200

	// RankingCandidates is the most changes that one ranking tries.
	RankingCandidates = 4000
	// RankingWork bounds the changes tried times the scenario's size, which is
	// its users, servers and covering pairs.
	RankingWork = 100_000_000
	// RankingTime is how long a ranking goes on trying changes with one algorithm.
	RankingTime = 8 * time.Second
	// RankingSolveTime is what an anytime algorithm gets for each change.
	RankingSolveTime = time.Second

	// NewServers is the most that may be asked for, and that a first greedy choice of sites takes.
	NewServers = 200
	// OwnSites is the most candidate sites that a planner may bring.
	OwnSites = 1000
	// GeneratedSites is the most candidate sites that are picked.
	GeneratedSites = 400
	// SiteGridPoints is the most points that they are picked from.
	SiteGridPoints = 4000
	// SpareSites is how many more than the servers asked for each greedy choice takes.
	SpareSites = 10

	// FrontierPlaces limits the points of a curve by servers times its users, since each point keeps an allocation.
	FrontierPlaces = 30_000_000
)
