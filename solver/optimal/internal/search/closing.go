package search

import (
	"cmp"
	"slices"

	"github.com/eualab/eualab/solver"
)

// These methods let the explorer choose the servers. Between them the packer holds
// an allocation of the incumbent's users without overload, whose closed servers are empty.

// adopt starts from a legal allocation, and closes the servers that it leaves empty.
func (p *Packer) adopt(a solver.Allocation) {
	p.openAll()
	p.load(a)
	p.serve(len(a) - len(p.members[p.cloud]))
	for server := range p.cloud {
		if len(p.members[server]) == 0 {
			p.close(server)
		}
	}
}

// reopen opens a closed server.
func (p *Packer) reopen(server int) {
	p.open[server] = true
	for _, user := range p.covered[server] {
		p.choices[user]++
	}
}

// cloudReluctance keeps an overload near its cause at first. A user left out there
// would have to be admitted elsewhere, which seldom succeeds.
const cloudReluctance = 100

// snapshot is all that a failed attempt has to put back.
type snapshot struct {
	at, choices []int
	open        []bool
	penalty     []float64
}

func (p *Packer) save(to *snapshot) {
	to.at, to.choices = append(to.at[:0], p.at...), append(to.choices[:0], p.choices...)
	to.open, to.penalty = append(to.open[:0], p.open...), append(to.penalty[:0], p.penalty...)
	p.clock.Spend(len(p.at))
}

func (p *Packer) restore(from *snapshot) {
	for user, to := range from.at {
		if p.at[user] != to {
			p.move(user, to)
		}
	}
	clear(p.touched)
	copy(p.choices, from.choices)
	copy(p.open, from.open)
	copy(p.penalty, from.penalty)
	p.clock.Spend(3 * len(p.at))
}

// begin saves the present state, and forgets what earlier attempts found scarce.
func (p *Packer) begin() {
	for i := range p.penalty {
		p.penalty[i] = 1
	}
	p.penalty[len(p.supply)] = cloudReluctance
	p.save(&p.legal)
	clear(p.strain)
	clear(p.touched)
}

// closeOrSuspect closes one more server if it can with so much work. If not, it changes nothing,
// and returns the servers that it suspects cannot all be closed: this one and some that are.
// It never suspects a set that cleared says is known to be feasible.
//
// The suspects are found by a deletion filter: closed servers are reopened, those that could
// ease the strain least first, and dropped if the overload stays all the same.
func (p *Packer) closeOrSuspect(server int, work int64, cleared func(servers []int) bool) (suspects []int) {
	// Servers with up to these shares of the greatest ease begin as one batch, and cannot be the cause.
	const far, remote = 0.3, 0.1
	p.begin()
	if !p.close(server) {
		user := slices.IndexFunc(p.covered[server], func(user int) bool { return p.choices[user] == 1 })
		return p.Covering[p.covered[server][user]]
	}
	if p.repair(work) {
		return nil
	}
	closed := p.closedWith(server)
	ease := p.ease(closed[1:])
	slices.SortStableFunc(closed[1:], func(a, b int) int { return cmp.Compare(ease[b], ease[a]) })
	top, batch := slices.Max(ease), 0
	for _, other := range closed[1:] {
		if ease[other] <= far*top {
			batch++
		}
	}
	suspects = closed
	for end := len(suspects); end > 1; batch /= 2 {
		batch = min(max(batch, 1), end-1)
		rest := slices.Concat(suspects[:end-batch], suspects[end:])
		known := cleared(rest)
		switch {
		case !known && !p.closeAmong(rest, work):
			suspects, end = rest, end-batch
		case !known && ease[suspects[end-batch]] <= remote*top && p.closeAll(closed, work):
			return nil // the first attempt was unlucky
		case batch == 1:
			end--
		}
	}
	p.restore(&p.legal)
	return suspects
}

// closeAmong goes back to the last legal allocation, and tries to close the first
// of these servers while of the others that were closed only the rest stay so.
func (p *Packer) closeAmong(servers []int, work int64) bool {
	p.restore(&p.legal)
	for other := range p.cloud {
		if !p.open[other] && !slices.Contains(servers, other) {
			p.reopen(other)
		}
	}
	return p.closeAll(servers[:1], work)
}

// closeAll closes those of these servers that are open, and reports whether all overload was then repaired.
func (p *Packer) closeAll(servers []int, work int64) bool {
	return !slices.ContainsFunc(servers, func(server int) bool { return p.open[server] && !p.close(server) }) && p.repair(work)
}

// closedWith lists a server, and then the others that are closed.
func (p *Packer) closedWith(server int) []int {
	servers := []int{server}
	for other := range p.cloud {
		if !p.open[other] && other != server {
			servers = append(servers, other)
		}
	}
	return servers
}

// ease gives each of these servers the strain of the servers of the users whom it covers.
func (p *Packer) ease(servers []int) []float64 {
	ease := make([]float64, p.cloud)
	for _, server := range servers {
		for _, user := range p.covered[server] {
			if p.at[user] != p.cloud {
				ease[server] += p.strain[p.at[user]]
			}
		}
		p.clock.Spend(3 * len(p.covered[server]))
	}
	return ease
}

// closeOnly tries to have just these servers closed, from a or, if that is nil, from the present
// allocation. If it fails it changes nothing but the strain.
func (p *Packer) closeOnly(servers []int, a solver.Allocation, work int64) bool {
	p.begin()
	p.openAll()
	p.serve(len(p.at) - p.cloudRoom)
	for user, to := range a {
		if to == solver.Cloud {
			to = p.cloud
		}
		p.move(user, to)
	}
	if p.closeAll(servers, work) {
		return true
	}
	p.restore(&p.legal)
	return false
}
