package admission

import (
	"fmt"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/sim"
)

// Instance is [sim.NewInstance] within the budget of covering pairs, which huge
// radii exhaust from a small file. Its pairs take the place of the claim's earlier ones.
func (c *Claim) Instance(s *sim.Scenario) (*sim.Instance, error) { return c.InstanceAfter(nil, s) }

// InstanceAfter is [Claim.Instance] for an edit of an earlier instance, which may be nil.
func (c *Claim) InstanceAfter(earlier *sim.Instance, s *sim.Scenario) (*sim.Instance, error) {
	held := c.pairs
	builder := c.Builder()
	builder.Earlier = earlier
	in, err := builder.Instance(s)
	if err != nil {
		// The earlier instance lives on.
		c.budget.pairs.Add(held - c.pairs)
		c.pairs = held
	}
	return in, err
}

// Builder makes instances on this claim, each in place of the one before.
func (c *Claim) Builder() sim.Builder {
	return sim.Builder{MaxPairs: limits.ServedPairs, Reserve: c.holdPairs}
}

func (c *Claim) holdPairs(pairs int) error {
	// Large scenarios leave half of the room to those of the usual size.
	room := int64(limits.PairsInFlight)
	if pairs > limits.SmallPairs {
		room /= 2
	}
	if more := int64(pairs) - c.pairs; c.budget.pairs.Add(more) > room && more > 0 {
		c.budget.pairs.Add(-more)
		return fmt.Errorf("%w, or make the radii smaller", ErrBusy)
	}
	c.pairs = int64(pairs)
	return nil
}
