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
// It reopens those one by one, and keeps each whose opening ends the overload. It never
// suspects a set that cleared says is known to be feasible.
func (p *Packer) closeOrSuspect(server int, work int64, cleared func(servers []int) bool) (suspects []int) {
	p.begin()
	if !p.close(server) {
		user := slices.IndexFunc(p.covered[server], func(user int) bool { return p.choices[user] == 1 })
		return p.Covering[p.covered[server][user]]
	}
	if p.repair(work) {
		return nil
	}
	defer p.restore(&p.legal)
	suspects = p.closedWith(server)
	ease := p.ease(suspects)
	slices.SortStableFunc(suspects[1:], func(a, b int) int { return cmp.Compare(ease[b], ease[a]) })
	// spare reopens those from one place to another if the overload stays all the same.
	spare := func(from, to int) bool {
		rest := slices.Concat(suspects[:from], suspects[to:])
		if cleared(rest) {
			return false
		}
		p.restore(&p.legal)
		for other := range p.cloud {
			if !p.open[other] && !slices.Contains(rest, other) {
				p.reopen(other)
			}
		}
		if p.close(server); p.repair(work) {
			return false
		}
		suspects = rest
		return true
	}
	// Those that could ease little go in batches, which halve where they turn out to matter.
	const farShare = 0.15
	batch := 0
	for _, other := range suspects[1:] {
		if ease[other] <= ease[suspects[1]]*farShare {
			batch++
		}
	}
	for end := len(suspects); end > 1; {
		batch = min(max(batch, 1), end-1)
		if spare(end-batch, end) || batch == 1 {
			end, batch = end-batch, batch/4
		} else {
			batch /= 2
		}
	}
	return suspects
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
	if !slices.ContainsFunc(servers, func(server int) bool { return !p.close(server) }) && p.repair(work) {
		return true
	}
	p.restore(&p.legal)
	return false
}
