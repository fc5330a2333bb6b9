package edit

import (
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/sim"
)

// mostNudges keeps the list short enough to copy and search at every step.
const mostNudges = 16

// Draft is a scenario in a series of edits. Most steps of a drag leave a user in reach of the same
// servers, and a draft notes such a step without copying all users. It never changes.
type Draft struct {
	// Base has the same bare problem as the draft.
	Base *sim.Scenario
	// Nudges are all that differs from Base. A later draft on the same Base has one for each of these users too.
	Nudges []Nudge

	once  sync.Once
	whole *sim.Scenario
}

// Nudge is the position of a user, by index, who has moved within reach of the same servers.
type Nudge struct {
	User int
	To   orb.Point
}

// Scenario is Base with the nudges made. Every call gives the same one.
func (d *Draft) Scenario() *sim.Scenario {
	d.once.Do(func() {
		if d.whole = d.Base; len(d.Nudges) == 0 {
			return
		}
		d.whole = new(*d.Base)
		d.whole.Users = slices.Clone(d.Base.Users)
		for _, nudge := range d.Nudges {
			d.whole.Users[nudge.User].Position = nudge.To
		}
	})
	return d.whole
}

// Apply is [Edit.Apply] for a draft.
func (d *Draft) Apply(e Edit) (*Draft, error) {
	from := d.Base
	if e.Servers.count() == 0 && e.Users.count() == len(e.Users.Move) {
		if nudges, ok := d.nudged(e.Users.Move); ok {
			return &Draft{Base: d.Base, Nudges: nudges}, nil
		}
		// One copy of the users serves for the nudges and the moves.
		earlier := make([]Move, len(d.Nudges))
		for i, nudge := range d.Nudges {
			earlier[i] = Move{from.Users[nudge.User].ID, nudge.To}
		}
		e.Users.Move = append(earlier, e.Users.Move...)
	} else {
		from = d.Scenario()
	}
	edited, err := e.Apply(from)
	if err != nil {
		return nil, err
	}
	return &Draft{Base: edited}, nil
}

// nudged adds moves to the nudges, if each is valid and changes no coverage.
func (d *Draft) nudged(moves []Move) ([]Nudge, bool) {
	users, nudges := d.Base.Users, slices.Clone(d.Nudges)
	if len(moves) > mostNudges {
		return nil, false
	}
	for _, move := range moves {
		at := slices.IndexFunc(nudges, func(n Nudge) bool { return users[n.User].ID == move.ID })
		if at < 0 {
			user := slices.IndexFunc(users, func(u sim.User) bool { return u.ID == move.ID })
			if user < 0 || len(nudges) == mostNudges {
				return nil, false
			}
			at, nudges = len(nudges), append(nudges, Nudge{User: user})
		}
		moved := users[nudges[at].User]
		if !sameReach(d.Base.Servers, moved.Position, move.To) {
			return nil, false
		}
		if moved.Position = move.To; moved.Validate(d.Base.Resources) != nil {
			return nil, false
		}
		nudges[at].To = move.To
	}
	return nudges, true
}

func sameReach(servers []sim.Server, a, b orb.Point) bool {
	for i := range servers {
		if servers[i].Covers(a) != servers[i].Covers(b) {
			return false
		}
	}
	return true
}
