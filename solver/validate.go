package solver

import (
	"fmt"
	"slices"
)

// Rule is a constraint that an allocation can break.
type Rule int

// The rules, in the order in which they are checked for each user.
const (
	// UnknownServer: the problem has no such server.
	UnknownServer Rule = iota + 1
	// NotCovered: the user is outside the server's coverage.
	NotCovered
	// OverCapacity: the user does not fit beside the server's earlier users.
	OverCapacity
)

// Violation is the error for an allocation that breaks a rule.
type Violation struct {
	Rule         Rule
	User, Server int
	// Resource and Short say, for OverCapacity, what is lacking and how much.
	Resource int
	Short    float64
}

func (v *Violation) Error() string {
	switch v.Rule {
	case UnknownServer:
		return fmt.Sprintf("user %d is on server %d, which does not exist", v.User, v.Server)
	case NotCovered:
		return fmt.Sprintf("user %d is on server %d, which does not cover it", v.User, v.Server)
	default:
		return fmt.Sprintf("user %d is on server %d, which is short of %g in resource %d", v.User, v.Server, v.Short, v.Resource)
	}
}

// Validate checks any allocation against p and its question's caps. A rule that a user breaks is a *[Violation].
func Validate(p *Problem, a Allocation) error {
	if len(a) != len(p.Demand) {
		return fmt.Errorf("the allocation has %d users, the problem %d", len(a), len(p.Demand))
	}
	ledger := NewLedger(p)
	for user, server := range a {
		if server == Cloud {
			continue
		}
		if server < 0 || server >= len(p.Capacity) {
			return &Violation{Rule: UnknownServer, User: user, Server: server}
		}
		if !slices.Contains(p.Covering[user], server) {
			return &Violation{Rule: NotCovered, User: user, Server: server}
		}
		if k := ledger.firstShort(user, server); k >= 0 {
			short := p.Demand[user][k] - ledger.Left(server)[k]
			return &Violation{Rule: OverCapacity, User: user, Server: server, Resource: k, Short: short}
		}
		ledger.Place(user, server)
	}
	return checkCaps(p, a)
}

func checkCaps(p *Problem, a Allocation) error {
	q := p.Question
	if !q.Capped() {
		return nil
	}
	switch o := p.Outcome(a); {
	case q.Allows(o):
		return nil
	case q.MaxServers != nil && o.ServersUsed > *q.MaxServers:
		return fmt.Errorf("it uses %d servers, and the cap is %d", o.ServersUsed, *q.MaxServers)
	default:
		return fmt.Errorf("its servers cost %g, and the cap is %g", o.Price, *q.MaxPrice)
	}
}
