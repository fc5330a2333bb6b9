package admission

import (
	"fmt"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/coverage"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/sim"
)

// Instance is [sim.NewInstance] within the budget of covering pairs, which huge
// radii exhaust from a small file. Its pairs take the place of the claim's earlier ones.
func (c *Claim) Instance(s *sim.Scenario) (*sim.Instance, error) {
	pairs, err := pairsAtMost(s)
	if err != nil {
		return nil, err
	}
	if err := c.holdPairs(pairs); err != nil {
		return nil, err
	}
	in, err := sim.NewInstance(s)
	if err != nil {
		return nil, err
	}
	return in, c.holdPairs(pairsOf(in))
}

// InstanceAfter is [Claim.Instance] for an edit of an earlier instance, which may be nil.
func (c *Claim) InstanceAfter(earlier *sim.Instance, s *sim.Scenario) (*sim.Instance, error) {
	if earlier != nil {
		if in := edit.Follow(earlier, s); in != nil {
			if pairs := pairsOf(in); pairs <= limits.ServedPairs {
				return in, c.holdPairs(pairs)
			}
		}
	}
	return c.Instance(s)
}

func (c *Claim) holdPairs(pairs int64) error {
	// Large scenarios leave half of the room to those of the usual size.
	room := int64(limits.PairsInFlight)
	if pairs > limits.SmallPairs {
		room /= 2
	}
	if more := pairs - c.pairs; c.budget.pairs.Add(more) > room && more > 0 {
		c.budget.pairs.Add(-more)
		return fmt.Errorf("%w, or make the radii smaller", ErrBusy)
	}
	c.pairs = pairs
	return nil
}

func pairsOf(in *sim.Instance) (pairs int64) {
	for _, servers := range in.Problem.Covering {
		pairs += int64(len(servers))
	}
	return pairs
}

// pairsAtMost spares a small scenario the count.
func pairsAtMost(s *sim.Scenario) (int64, error) {
	if all := int64(len(s.Users)) * int64(len(s.Servers)); all <= limits.SmallPairs {
		return all, nil
	}
	pairs, err := coverage.NewSearch(
		len(s.Servers), func(i int) coverage.Circle {
			return coverage.Circle{Centre: s.Servers[i].Position, Metres: s.Servers[i].Radius, Off: s.Servers[i].Off}
		},
		len(s.Users), func(u int) orb.Point { return s.Users[u].Position },
	).Count(limits.ServedPairs)
	return int64(pairs), err
}
