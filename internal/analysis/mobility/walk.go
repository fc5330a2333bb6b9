package mobility

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/sim"
)

// Walk remembers where each user is going. Others may edit the scenario between
// its steps: a user who was added or dragged sets off from where it now stands.
type Walk struct {
	settings Settings
	area     area
	plan     func(from orb.Point) route
	// demands are those of the users at the start. Each arrival copies one.
	demands [][]float64
	walkers map[string]*walker
}

// walker has a stream of chance of its own, so editing one user leaves the others' paths as they were.
type walker struct {
	random *rand.Rand
	route  route
	pace   float64
	// at is exact, so that steps shorter than the rounding of shown still add up.
	at, shown, goal orb.Point
	lastTick        int
}

// NewWalk starts a walk in the area that the scenario spans now.
func NewWalk(s *sim.Scenario, settings Settings) (*Walk, error) {
	if err := settings.Validate(); err != nil {
		return nil, err
	}
	w := &Walk{settings: settings, area: areaOf(s), demands: demandsOf(s), walkers: make(map[string]*walker, len(s.Users))}
	w.plan = routes(settings, w.area)
	return w, nil
}

// demandsOf lists the users' demands, or for a scenario without users one of each resource.
func demandsOf(s *sim.Scenario) (demands [][]float64) {
	for i := range s.Users {
		demands = append(demands, s.Users[i].Demand)
	}
	if len(demands) == 0 {
		return [][]float64{slices.Repeat([]float64{1}, len(s.Resources))}
	}
	return demands
}

// Step returns the edit that takes the scenario to the given tick. Ticks count up from 1.
func (w *Walk) Step(s *sim.Scenario, tick int) edit.Edit {
	var leaving float64
	if w.settings.Stay > 0 {
		leaving = -math.Expm1(-w.settings.TickSeconds / 60 / w.settings.Stay)
	}
	users := edit.Changes[sim.User]{Move: make([]edit.Move, 0, len(s.Users))}
	for i := range s.Users {
		user := &s.Users[i]
		p := w.walkerOf(user, tick)
		if leaving > 0 && p.random.Float64() < leaving {
			users.Remove = append(users.Remove, user.ID)
			continue
		}
		if p.advance(w.settings.Speed * w.settings.TickSeconds); p.shown != user.Position {
			users.Move = append(users.Move, edit.Move{ID: user.ID, To: p.shown})
		}
	}
	if len(w.walkers) > len(s.Users) {
		for id, p := range w.walkers {
			if p.lastTick != tick {
				delete(w.walkers, id)
			}
		}
	}
	users.Put = w.arrivals(tick)
	return edit.Edit{Users: users}
}

func (w *Walk) walkerOf(user *sim.User, tick int) *walker {
	p := w.walkers[user.ID]
	if p == nil || p.shown != user.Position {
		p = &walker{random: w.stream(user.ID, tick), shown: user.Position, at: unwrap(user.Position, w.area.corners[0].Lon())}
		p.pace = 0.75 + w.stream(user.ID, 0).Float64()/2
		p.route = w.plan(p.at)
		p.goal = p.route(p.random)
		w.walkers[user.ID] = p
	}
	p.lastTick = tick
	return p
}

// stream is the chance that belongs to one user, or with no id to the arrivals, from one tick on.
func (w *Walk) stream(id string, tick int) *rand.Rand {
	hash := fnv.New64a()
	_, _ = fmt.Fprintf(hash, "%d %d %s", w.settings.Seed, tick, id)
	return rand.New(rand.NewPCG(hash.Sum64(), hash.Sum64()))
}

// mostLegs ends a tick even where goals lie on top of each other, as at a pole.
const mostLegs = 10_000

func (p *walker) advance(metres float64) {
	if metres *= p.pace; metres == 0 {
		return
	}
	for range mostLegs {
		leg := metresBetween(p.at, p.goal)
		if leg > metres {
			p.at = between(p.at, p.goal, metres/leg)
			break
		}
		metres -= leg
		p.at, p.goal = p.goal, p.route(p.random)
	}
	p.shown = onMap(p.at)
}

// arrivals are a Poisson process, at random places. They are named a7-1, a7-2 and so on in tick 7.
func (w *Walk) arrivals(tick int) []edit.Put[sim.User] {
	var puts []edit.Put[sim.User]
	random, number := w.stream("", tick), 0
	expected := w.settings.Arrivals * w.settings.TickSeconds / 60
	for waited := random.ExpFloat64(); waited < expected; waited += random.ExpFloat64() {
		user := sim.User{Position: onMap(w.area.draw(random)), Demand: w.demands[random.IntN(len(w.demands))]}
		for user.ID == "" || w.walkers[user.ID] != nil {
			number++
			user.ID = fmt.Sprintf("a%d-%d", tick, number)
		}
		puts = append(puts, edit.Put[sim.User]{Feature: user})
	}
	return puts
}
