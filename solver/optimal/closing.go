package optimal

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lagrangian"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
)

// closing looks for fewer servers where the second stage of the proof does not: its
// relaxation is too large, or it has not begun because the users are unproven.
type closing struct {
	*component
	clock  *scheduler.Clock
	random *rand.Rand

	packer *search.Packer
	merit  []float64
	// work is allowed for a repair, and ended is the task's work at the end of the last round.
	work, ended int64

	explorer *search.Explorer
	covers   [][]int
}

// byMerit closes the servers that the Lagrangian dual values least, for so many times
// the work that the task has put into other things since the last round.
func (c *closing) byMerit(share float64) {
	// Each attempt blurs the ranking a little, and gets a little more work.
	const blur, growth = 0.003, 5
	if c.packer == nil {
		c.packer, c.work = search.NewPacker(c.Instance, c.incumbent, c.clock, c.random), packingWork*int64(min(max(c.Links(), 30_000), 100_000))
		lagrangian.Surrogates(c.Instance, c.incumbent.Now().Score, c.clock, func(s lagrangian.Surrogate) {
			c.incumbent.LimitServers(instance.NewVolume(s.Size, s.Supply).MinServers(int(c.incumbent.Now().Value)))
			// A city's dual takes seconds, and its first rough ranking already closes most of what can be.
			if c.merit = s.Supply; len(c.Demand) > exploredUsers {
				c.packer.Consolidate(c.incumbent.Now().Best, c.merit, c.work)
			}
		})
	}
	for until := c.clock.Spent() + int64(share*float64(c.clock.Spent()-c.ended)); c.clock.Spent() < until; {
		began, merit := c.clock.Spent(), slices.Clone(c.merit)
		for server := range merit {
			merit[server] *= 1 + blur*c.random.NormFloat64()
		}
		if c.packer.Consolidate(c.incumbent.Now().Best, merit, c.work); c.Dense() {
			c.packer.Tilt(c.merit)
		}
		c.work += min(c.work, c.clock.Spent()-began, 1e9) / growth
	}
	c.ended = c.clock.Spent()
}

// bySuspects runs the explorer without anyone to refute its suspects. It starts again
// whenever another task serves more users, which that task does on all servers.
func (c *closing) bySuspects() {
	for users := -1.0; users < c.incumbent.Now().Value; c.explorer.Explore(c.covers) {
		if users = c.incumbent.Now().Value; c.explorer == nil {
			c.explorer, c.covers = search.NewExplorer(c.Instance, c.incumbent, c.clock, c.random), c.Covers(c.clock)
		} else {
			c.explorer.Restart()
		}
	}
}
