package solver

import "slices"

// Ledger is an allocation under construction, with each server's remaining
// capacity kept in step.
//
// It carries the rounding error of every subtraction, so whether a set of users
// fits does not depend on the order in which they were placed.
type Ledger struct {
	problem    *Problem
	resources  int
	allocation Allocation
	users      []int
	left       []float64 // by server, then resource
	lost       []float64 // what rounding took from left
}

// NewLedger starts with every user of p in the cloud.
func NewLedger(p *Problem) *Ledger {
	resources := p.Resources()
	l := &Ledger{
		problem:    p,
		resources:  resources,
		allocation: NewAllocation(len(p.Demand)),
		users:      make([]int, len(p.Capacity)),
		left:       make([]float64, len(p.Capacity)*resources),
		lost:       make([]float64, len(p.Capacity)*resources),
	}
	for server, capacity := range p.Capacity {
		copy(l.Left(server), capacity)
	}
	return l
}

// Allocation is the present state. It changes with the ledger and is only to be read.
func (l *Ledger) Allocation() Allocation { return l.allocation }

// Users counts the users on a server.
func (l *Ledger) Users(server int) int { return l.users[server] }

// Left is a server's remaining capacity. It changes with the ledger and is only to be read.
func (l *Ledger) Left(server int) []float64 {
	return l.left[server*l.resources : (server+1)*l.resources]
}

// Fits reports whether the server has room for the user. It ignores coverage.
func (l *Ledger) Fits(user, server int) bool { return l.firstShort(user, server) < 0 }

// firstShort is the first resource that the server lacks for the user, or -1.
func (l *Ledger) firstShort(user, server int) int {
	base := server * l.resources
	for k, amount := range l.problem.Demand[user] {
		if (l.left[base+k]-amount)+l.lost[base+k] < -Tolerance {
			return k
		}
	}
	return -1
}

// Place moves a user to a server or to [Cloud], without asking whether it fits.
func (l *Ledger) Place(user, server int) {
	if from := l.allocation[user]; from != Cloud {
		l.book(user, from, -1)
	}
	l.allocation[user] = server
	if server != Cloud {
		l.book(user, server, 1)
	}
}

func (l *Ledger) book(user, server, count int) {
	l.users[server] += count
	base := server * l.resources
	for k, amount := range l.problem.Demand[user] {
		// Knuth's two-sum: the rounded sum, and exactly what rounding dropped.
		before, change := l.left[base+k], float64(-float64(count)*amount)
		after := before + change
		applied := after - before
		l.lost[base+k] += (before - (after - applied)) + (change - applied)
		l.left[base+k] = after
	}
}

// Restore places users as an earlier allocation did, in order, and passes over
// each one that its server no longer covers or has no room for.
func (l *Ledger) Restore(earlier Allocation) {
	for user, server := range earlier[:min(len(earlier), len(l.allocation))] {
		if l.allocation[user] == Cloud && slices.Contains(l.problem.Covering[user], server) && l.Fits(user, server) {
			l.Place(user, server)
		}
	}
}
