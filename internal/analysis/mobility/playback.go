package mobility

import (
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/scenario/trace"
	"github.com/eualab/eualab/sim"
)

// Playback moves users as a trace has it. Of the [Settings] it uses the tick, and the seed for demands.
type Playback struct {
	Trace *trace.Trace
	// Seconds is the time of tick 0, from the trace's first fix.
	Seconds float64
	// WithUsers leaves the scenario's own users standing. Otherwise the trace's take their place.
	WithUsers bool

	// own is set where the scenario already shows the trace's users in place of its own.
	own *population
}

// Ticks is how many it takes until the last user has left.
func (p Playback) Ticks(tickSeconds float64) int {
	return max(0, int(float64(p.Trace.Duration()-milliseconds(p.Seconds))/float64(milliseconds(tickSeconds)))+1)
}

func milliseconds(seconds float64) int64 { return int64(math.Round(1000 * seconds)) }

func (p Playback) check(s *sim.Scenario) error {
	if !(p.Seconds >= 0 && p.Seconds < 1e12) {
		return fmt.Errorf("the time is %g s; it counts from the trace's first fix, and must not be negative", p.Seconds)
	}
	return p.Trace.Fits(s)
}

// population is the scenario's own users, who give those of a trace their demands.
type population struct {
	byID    map[string]*sim.User
	demands [][]float64
}

func populationOf(s *sim.Scenario) population {
	own := population{byID: make(map[string]*sim.User, len(s.Users)), demands: demandsOf(s)}
	for i := range s.Users {
		own.byID[s.Users[i].ID] = &s.Users[i]
	}
	if len(s.Users) == 0 && slices.Equal(s.Resources, sim.DefaultResources()) {
		own.demands = generate.PaperLevels()
	}
	return own
}

// population is that of the scenario that the playback began on.
func (p Playback) population(s *sim.Scenario) population {
	if p.own != nil {
		return *p.own
	}
	return populationOf(s)
}

// user is the scenario's with this id, or else a new one with the demand of one that the seed and the id pick.
func (own population) user(id string, at orb.Point, seed uint64) sim.User {
	if known := own.byID[id]; known != nil {
		user := *known
		user.Position = at
		return user
	}
	hash := fnv.New64a()
	_, _ = fmt.Fprintf(hash, "%s %d", id, seed)
	return sim.User{ID: id, Position: at, Demand: own.demands[(hash.Sum64()>>16)%uint64(len(own.demands))]}
}

// edit takes the scenario to so many seconds after tick 0. A jump there, unlike a tick, puts every user
// anew, so that their order, by which algorithms break ties, does not depend on what was shown before.
func (p Playback) edit(s *sim.Scenario, own population, settings Settings, seconds float64, jump bool) edit.Edit {
	present := p.Trace.At(milliseconds(p.Seconds+seconds), milliseconds(settings.TickSeconds), s.Plane())
	arriving := map[string]orb.Point{}
	var order []string
	for id, at := range present {
		arriving[id], order = at, append(order, id)
	}
	var users edit.Changes[sim.User]
	for i := range s.Users {
		user := &s.Users[i]
		switch at, stays := arriving[user.ID]; {
		case stays && !jump:
			if delete(arriving, user.ID); at != user.Position {
				users.Move = append(users.Move, edit.Move{ID: user.ID, To: at})
			}
		case p.Trace.Has(user.ID) || !p.WithUsers && own.byID[user.ID] != nil:
			users.Remove = append(users.Remove, user.ID)
		}
	}
	for _, id := range order {
		if at, arrives := arriving[id]; arrives {
			users.Put = append(users.Put, edit.Put[sim.User]{Feature: own.user(id, at, settings.Seed)})
		}
	}
	return edit.Edit{Users: users}
}
