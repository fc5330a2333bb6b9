package lab

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/sim"
)

// Rules say what a student may change. The page applies the same rules before
// an edit happens (web/static/js/features/lab/guard.js); these are the ones that count.
// Both are tested against testdata/rules.json.
type Rules struct {
	// Algorithms are those on offer, with "hand" for allocating by hand. The lab opens on the first.
	Algorithms []string `json:"algorithms"`

	// Tools are those of the map's [tools] that students get. They change nothing that the rules forbid.
	Tools []string `json:"tools,omitempty"`

	MoveUsers bool `json:"moveUsers,omitempty"`
	Demand    bool `json:"demand,omitempty"`
	// AddUsers and AddServers allow removing too.
	AddUsers      bool `json:"addUsers,omitempty"`
	MoveServers   bool `json:"moveServers,omitempty"`
	Capacity      bool `json:"capacity,omitempty"`
	Radius        bool `json:"radius,omitempty"`
	SwitchServers bool `json:"switchServers,omitempty"`
	AddServers    bool `json:"addServers,omitempty"`
	Price         bool `json:"price,omitempty"`

	// Fixed lists the ids of users and servers that stay as they are, whatever else is allowed.
	Fixed []string `json:"fixed,omitempty"`
}

var tools = []string{"steps", "compare", "advice", "movement"}

// Forbidden is the error for work that breaks a lab's rules.
type Forbidden struct{ error }

func (f Forbidden) Unwrap() error { return f.error }

// Allows returns a [Forbidden] that names the first change in the work that the lab does not allow.
func (l *Lab) Allows(w Work) error {
	if err := l.breach(w); err != nil {
		return Forbidden{err}
	}
	return nil
}

func (l *Lab) breach(w Work) error {
	r, start, now := l.Rules, l.Scenario, w.Scenario
	switch {
	case now == nil:
		return errors.New("the work has no scenario")
	case !slices.Contains(r.Algorithms, w.Choice.Solver):
		return fmt.Errorf("this lab does not allow the algorithm %q", w.Choice.Solver)
	case !reflect.ValueOf(w.Choice.Question).IsZero() && !slices.Contains(r.Tools, "advice"):
		return errors.New("this lab does not let you put a planning question")
	case len(w.Hints) > len(l.Steps):
		return fmt.Errorf("the work has hints for %d steps, and the lab %d steps", len(w.Hints), len(l.Steps))
	case !slices.Equal(now.Resources, start.Resources):
		return errors.New("this lab does not let you change the resources")
	case len(w.Answers) > len(l.Steps):
		return fmt.Errorf("the work has %d answers, and the lab %d steps", len(w.Answers), len(l.Steps))
	}
	for i, answer := range w.Answers {
		if err := checkLength(fmt.Sprintf("the answer to step %d", i+1), answer, limits.AnswerRunes); err != nil {
			return err
		}
	}
	return cmp.Or(checkSize(now), w.Program.check(l), r.users().check(start.Users, now.Users), r.servers(start).check(start.Servers, now.Servers))
}

// listRules are the rules for either the users or the servers.
type listRules[F any] struct {
	id     func(F) string
	mayAdd bool
	fixed  []string
	// changes lists what may differ in a feature. For an added one, was is nil.
	changes func(was *F, is F) []change
}

type change struct {
	made, allowed bool
	verb          string
}

func (r Rules) users() listRules[sim.User] {
	return listRules[sim.User]{id: func(u sim.User) string { return u.ID }, mayAdd: r.AddUsers, fixed: r.Fixed,
		changes: func(was *sim.User, is sim.User) []change {
			if was == nil || was.Position == is.Position && was.Name == is.Name && slices.Equal(was.Demand, is.Demand) && len(was.Extra)+len(is.Extra) == 0 {
				return nil
			}
			return append([]change{
				{was.Position != is.Position, r.MoveUsers, "move"},
				{!slices.Equal(was.Demand, is.Demand), r.Demand, "change the demand of"},
				{was.Name != is.Name, false, "change the name of"},
			}, r.propertyChanges(was.Extra, is.Extra)...)
		}}
}

func (r Rules) servers(start *sim.Scenario) listRules[sim.Server] {
	var widest float64
	largest := make([]float64, len(start.Resources))
	for _, server := range start.Servers {
		widest = max(widest, server.Radius)
		for k, amount := range server.Capacity {
			largest[k] = max(largest[k], amount)
		}
	}
	return listRules[sim.Server]{id: func(s sim.Server) string { return s.ID }, mayAdd: r.AddServers, fixed: r.Fixed,
		changes: func(was *sim.Server, is sim.Server) []change {
			if was != nil {
				return append([]change{
					{was.Position != is.Position, r.MoveServers, "move"},
					{!slices.Equal(was.Capacity, is.Capacity), r.Capacity, "change the capacity of"},
					{was.Radius != is.Radius, r.Radius, "change the radius of"},
					{was.Off != is.Off, r.SwitchServers, "switch on or off"},
					{was.Name != is.Name, false, "change the name of"},
				}, r.propertyChanges(was.Extra, is.Extra)...)
			}
			// Otherwise one enormous new server would get round the rules on radius and capacity.
			bounded := len(start.Servers) > 0
			return []change{
				{bounded && is.Radius > widest, r.Radius, "go beyond its largest radius with"},
				{bounded && increase(largest, is.Capacity) > 0, r.Capacity, "go beyond its largest capacity with"},
			}
		}}
}

func (r listRules[F]) check(start, now []F) error {
	// Most work changes a few features in place, which needs no index.
	if slices.EqualFunc(start, now, func(was, is F) bool { return r.id(was) == r.id(is) }) {
		for i := range now {
			if err := r.judge(&start[i], now[i]); err != nil {
				return err
			}
		}
		return nil
	}
	missing := make(map[string]int, len(start))
	for i, feature := range start {
		missing[r.id(feature)] = i
	}
	previous := -1
	for _, is := range now {
		id := r.id(is)
		var was *F
		if i, original := missing[id]; original {
			// Algorithms break ties by order. Where features come and go, an id may be used again further on.
			if i < previous && !r.mayAdd {
				return refuse("change the place in the file of", id)
			}
			was, previous = &start[i], i
			delete(missing, id)
		} else if !r.mayAdd {
			return refuse("add", id)
		}
		if err := r.judge(was, is); err != nil {
			return err
		}
	}
	for _, feature := range start {
		id := r.id(feature)
		if _, gone := missing[id]; gone && (!r.mayAdd || slices.Contains(r.fixed, id)) {
			return refuse("remove", id)
		}
	}
	return nil
}

func (r listRules[F]) judge(was *F, is F) error {
	for _, c := range r.changes(was, is) {
		if c.made && (!c.allowed || slices.Contains(r.fixed, r.id(is))) {
			return refuse(c.verb, r.id(is))
		}
	}
	return nil
}

func refuse(verb, id string) error { return fmt.Errorf("this lab does not let you %s %s", verb, id) }

// increase adds up the amounts by which is exceeds was. Nothing is given back for a decrease.
func increase(was, is []float64) (sum float64) {
	for k, amount := range is {
		if k < len(was) {
			amount -= was[k]
		}
		sum += max(0, amount)
	}
	return sum
}
