package lab

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/sim"
)

// Variants says how draws differ from the lab's own scenario.
type Variants struct {
	// Jitter is the most metres by which a user is moved.
	Jitter float64 `json:"jitter,omitempty"`
	// LeaveOut is the most users that a draw lacks. Those whom a goal, a rule or a worked answer names always stay.
	LeaveOut int `json:"leaveOut,omitempty"`
	// Extras are further users, each of whom is in half of the draws.
	Extras  []Extra   `json:"extras,omitempty"`
	Amounts []Amounts `json:"amounts,omitempty"`
	// Require lists comparisons that hold in every draw, such as what the lab's text claims.
	Require []string `json:"require,omitempty"`
}

// Extra is a user whom rules and worked answers treat as they do the user that it is like.
type Extra struct {
	ID   string    `json:"id"`
	Like string    `json:"like"`
	At   orb.Point `json:"at"`
	// Demand is that of the other user, if it is nil.
	Demand []float64 `json:"demand,omitempty"`
}

// Amounts gives some users one of several demands, or some servers one of several capacities: the same to all.
type Amounts struct {
	IDs   []string    `json:"ids"`
	OneOf [][]float64 `json:"oneOf"`
}

func (l *Lab) validateVariants() error {
	v, s := l.Variants, l.Scenario
	if v == nil {
		return nil
	}
	if v.Jitter < 0 || v.LeaveOut < 0 {
		return fmt.Errorf("variants: jitter is %g and leaveOut %d; neither may be negative", v.Jitter, v.LeaveOut)
	}
	fullest := *s
	fullest.Users = slices.Clone(s.Users)
	for _, extra := range v.Extras {
		if userIndex(s, extra.Like) < 0 {
			return fmt.Errorf("variants: %q is like %q, but no user has that id", extra.ID, extra.Like)
		}
		fullest.Users = append(fullest.Users, extra.user(s))
	}
	for _, amounts := range v.Amounts {
		for _, id := range amounts.IDs {
			if userIndex(s, id) < 0 && serverIndex(s, id) < 0 {
				return fmt.Errorf("variants: amounts are given for %q, but no user or server has that id", id)
			}
		}
		if len(amounts.OneOf) == 0 || slices.ContainsFunc(amounts.OneOf, func(a []float64) bool { return len(a) != len(s.Resources) || slices.Min(a) < 0 }) {
			return fmt.Errorf("variants: oneOf for %q must list amounts, each with %s and none negative", amounts.IDs, count(float64(len(s.Resources)), "number"))
		}
	}
	if err := fullest.Validate(); err != nil {
		return fmt.Errorf("variants: %w", err)
	}
	return checkSize(&fullest)
}

func (e Extra) user(s *sim.Scenario) sim.User {
	user := sim.User{ID: e.ID, Position: e.At, Demand: e.Demand}
	if e.Demand == nil {
		user.Demand = s.Users[userIndex(s, e.Like)].Demand
	}
	return user
}

// drawScenario makes one draw, which may not be solvable.
func (l *Lab) drawScenario(random *rand.Rand) *sim.Scenario {
	v, s := l.Variants, *l.Scenario
	s.Users, s.Servers = slices.Clone(s.Users), slices.Clone(s.Servers)
	for _, amounts := range v.Amounts {
		drawn := amounts.OneOf[random.IntN(len(amounts.OneOf))]
		for _, id := range amounts.IDs {
			if i := userIndex(&s, id); i >= 0 {
				s.Users[i].Demand = drawn
			} else {
				s.Servers[serverIndex(&s, id)].Capacity = drawn
			}
		}
	}
	for _, extra := range v.Extras {
		if random.IntN(2) == 1 {
			s.Users = append(s.Users, extra.user(&s))
		}
	}
	for range random.IntN(min(v.LeaveOut, len(s.Users)) + 1) {
		if i := random.IntN(len(s.Users)); !l.names(s.Users[i].ID) {
			s.Users = slices.Delete(s.Users, i, i+1)
		}
	}
	for i := 0; v.Jitter > 0 && i < len(s.Users); i++ {
		// The root makes the places uniform over the disc.
		moved := geo.PointAtBearingAndDistance(s.Users[i].Position, 360*random.Float64(), v.Jitter*math.Sqrt(random.Float64()))
		s.Users[i].Position = orb.Round(moved).(orb.Point)
	}
	return &s
}

// names reports whether a goal, a rule or a worked answer depends on a user.
func (l *Lab) names(id string) bool {
	return slices.Contains(l.Rules.Fixed, id) || slices.ContainsFunc(l.Steps, func(step Step) bool {
		_, placed := step.Worked.Place[id]
		_, moved := step.Worked.MoveUser[id]
		return placed || moved || slices.ContainsFunc(step.Goals, func(g Goal) bool { return g.Target == id })
	})
}

// adopt extends a cloned lab's rules and worked answers to an extra user.
func (l *Lab) adopt(extra Extra) {
	alike := func(ids []string) []string {
		if slices.Contains(ids, extra.Like) {
			return append(slices.Clip(ids), extra.ID)
		}
		return ids
	}
	l.Rules.Fixed = alike(l.Rules.Fixed)
	for i := range l.Steps {
		worked := &l.Steps[i].Worked
		worked.RemoveUsers = alike(worked.RemoveUsers)
		if server, placed := worked.Place[extra.Like]; placed {
			worked.Place = maps.Clone(worked.Place)
			worked.Place[extra.ID] = server
		}
	}
}
