// Package limits holds every size and rate that the product refuses to exceed.
// docs/limits.md lists them for users.
package limits

const (
	// Resources is the most resources in a scenario, fixed by the format.
	Resources = 8
	// Users is the most users in a scenario.
	Users = 2_000_000
	// Servers is the most servers in a scenario.
	Servers = 100_000
	// CoveringPairs is the most (user, covering server) pairs, which huge radii multiply.
	CoveringPairs = 30_000_000
	// CoverageChecks is the most distances measured to find those pairs. Only thousands
	// of servers on one spot, with a crowd just out of their reach, come near it.
	CoverageChecks = 20 * CoveringPairs
)
