package planning

import "github.com/eualab/eualab/sim"

// Score is a result's two figures, or a change in them.
type Score struct {
	Allocated   int `json:"allocated"`
	ServersUsed int `json:"serversUsed"`
}

func scoreOf(r *sim.Result) Score { return Score{r.Stats.Allocated, r.Stats.ServersUsed} }

// unproven reports whether a search ended before it knew its answer.
func unproven(r *sim.Result) bool {
	return (r.Proof != nil && !r.Proof.Optimal) || (r.Objective != nil && !r.Objective.Finished)
}

// interval holds the figure that an algorithm would reach with all the time it needs.
type interval struct{ low, high int }

func (i interval) exact() bool { return i.low == i.high }

// to is the change nearest to 0 among those from a value in i to a value in after.
func (i interval) to(after interval) int {
	return max(after.low-i.high, 0) + min(after.high-i.low, 0)
}

func intervals(r *sim.Result) (users, servers interval) {
	users, servers = interval{r.Stats.Allocated, r.Stats.Allocated}, interval{r.Stats.ServersUsed, r.Stats.ServersUsed}
	switch {
	case r.Proof != nil:
		users = interval{min(users.low, r.Proof.MaxAllocated), r.Proof.MaxAllocated}
		if !r.Proof.Optimal {
			servers.low = r.Proof.MinServers
		}
		// More users may need more servers, and so may a lower price.
		if !users.exact() || (!r.Proof.Optimal && (r.Proof.MinPrice != nil || r.Proof.MinMoves != nil)) {
			servers.high = r.Stats.Servers
		}
	case unproven(r):
		users, servers = interval{0, r.Stats.Users}, interval{0, r.Stats.Servers}
	}
	return users, servers
}

// certainChange is the part of the difference between two results that no further search can take away.
// The servers count only where both numbers of users are known. atLeast says that the true change may be larger.
func certainChange(before, after *sim.Result) (change Score, atLeast bool) {
	usersBefore, serversBefore := intervals(before)
	usersAfter, serversAfter := intervals(after)
	change.Allocated = usersBefore.to(usersAfter)
	if !usersBefore.exact() || !usersAfter.exact() {
		return change, true
	}
	if serversBefore.exact() && serversAfter.exact() {
		change.ServersUsed = serversBefore.to(serversAfter)
	} else if change.Allocated == 0 {
		return Score{ServersUsed: serversBefore.to(serversAfter)}, true
	}
	return change, false
}
