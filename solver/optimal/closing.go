package optimal

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/lagrangian"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
	"github.com/eualab/eualab/solver/optimal/internal/search"
	"github.com/eualab/eualab/solver/optimal/internal/selection"
)

// closing looks for fewer servers where the second stage of the proof does not: its
// relaxation is too large, or it has not begun because the users are unproven.
type closing struct {
	*component
	clock  *scheduler.Clock
	random *rand.Rand

	packer    *search.Packer
	surrogate lagrangian.Surrogate
	// ranked says that the plain ranking has had its try.
	ranked bool
	// work is allowed for a repair, and ended is the task's work at the end of the last round.
	work, ended int64

	explorer *search.Explorer
	covers   [][]int
}

// choice is how the servers to fill are chosen. A selection pays only where capacity decides more than coverage does.
type choice int

const (
	ranking choice = iota
	selecting
)

// byMerit closes the servers that the Lagrangian dual values least, for so many times
// the work that the task has put into other things since the last round.
func (c *closing) byMerit(share float64, how choice) {
	// Each attempt blurs the ranking a little, and gets a little more work.
	const blur, growth = 0.01, 5
	if c.packer == nil {
		c.packer, c.work = search.NewPacker(c.Instance, c.incumbent, c.clock, c.random), packingWork*int64(min(max(c.Links(), 30_000), 100_000))
		lagrangian.Surrogates(c.Instance, c.incumbent.Now().Score, c.clock, func(s lagrangian.Surrogate) {
			c.incumbent.LimitServers(instance.NewVolume(s.Size, s.Supply).MinServers(int(c.incumbent.Now().Value)))
			// A city's dual takes seconds, and its first rough ranking already closes most of what can be.
			if c.surrogate = s; len(c.Demand) > exploredUsers {
				c.packer.Consolidate(c.incumbent.Now().Best, s.Supply, c.work)
			}
		})
	}
	for until := c.clock.Spent() + int64(share*float64(c.clock.Spent()-c.ended)); c.clock.Spent() < until; {
		began, merit := c.clock.Spent(), slices.Clone(c.surrogate.Supply)
		for server := range merit {
			merit[server] *= 1 + blur*c.random.Float64()
		}
		if c.ranked && how == selecting {
			c.promoteSelection(merit)
		}
		c.packer.Consolidate(c.incumbent.Now().Best, merit, c.work)
		c.ranked = true
		c.work += min(c.work, c.clock.Spent()-began, 1e9) / growth
	}
	c.ended = c.clock.Spent()
}

// promoteSelection puts first the selection of one server fewer that has the most to spare, or proves that there is
// none. A ranking alone leaves some resource short. The merits are at least the surrogate's supplies, so they are supplies too.
func (c *closing) promoteSelection(merit []float64) {
	best := c.incumbent.Now()
	if c.covers == nil && len(c.Demand) <= exploredUsers {
		c.covers = c.Covers(c.clock)
	}
	resources := append(selection.Resources(c.Instance, int(best.Value)), selection.NewResource(c.surrogate.Size, merit, int(best.Value)))
	c.clock.Spend(50 * len(resources) * len(c.Demand))
	selected, none := selection.Widest(resources, c.covers, best.Servers-1, c.work/2, c.clock)
	if none {
		c.incumbent.LimitServers(best.Servers)
	}
	top := slices.Max(merit)
	for server, isSelected := range selected {
		if isSelected {
			merit[server] += top
		}
	}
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
