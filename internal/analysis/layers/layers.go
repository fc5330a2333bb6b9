// Package layers turns an allocation into the three GeoJSON layers that the page
// draws, and tells what changed since the last time.
package layers

import (
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Status is where a user is served.
type Status string

// Edge is on a server, Cloud is covered but on none, and Uncovered is out of every server's reach.
const (
	Edge      Status = "edge"
	Cloud     Status = "cloud"
	Uncovered Status = "uncovered"
)

// StatusOf gives a user's status under an allocation.
func StatusOf(p *solver.Problem, a solver.Allocation, user int) Status {
	switch {
	case a[user] != solver.Cloud:
		return Edge
	case len(p.Covering[user]) > 0:
		return Cloud
	}
	return Uncovered
}

// ServerProperties describe a Point in the servers layer.
type ServerProperties struct {
	Radius   float64   `json:"radius"`
	Enabled  bool      `json:"enabled"`
	Users    int       `json:"users"`
	Capacity []float64 `json:"capacity"`
	Load     []float64 `json:"load"`
}

// UserProperties describe a Point in the users layer.
type UserProperties struct {
	Status Status `json:"status"`
	Server string `json:"server,omitempty"`
}

// LinkProperties describe a LineString from a user to its server. It has the user's id.
type LinkProperties struct {
	Server string `json:"server"`
}

// Update is what changed in each layer.
type Update struct {
	Servers Delta[ServerProperties] `json:"servers"`
	Users   Delta[UserProperties]   `json:"users"`
	Links   Delta[LinkProperties]   `json:"links"`
}

type serverState struct {
	at             orb.Point
	radius         float64
	off            bool
	users          int
	resources      int
	capacity, load [limits.Resources]float64
}

type userState struct {
	at orb.Point
	UserProperties
}

type linkState struct {
	from, to orb.Point
	server   string
}

// Tracker remembers what one page has been sent. The zero value has sent nothing.
type Tracker struct {
	servers layer[serverState, ServerProperties]
	users   layer[userState, UserProperties]
	links   layer[linkState, LinkProperties]
	// loads is reused from call to call.
	loads []serverState
}

// Update returns the features that differ from the previous call's.
func (t *Tracker) Update(in *sim.Instance, a solver.Allocation) Update {
	s := in.Scenario
	userID := func(i int) string { return s.Users[i].ID }
	t.servers.align(len(s.Servers), func(i int) string { return s.Servers[i].ID })
	t.users.align(len(s.Users), userID)
	t.links.align(len(s.Users), userID)
	t.loads = append(t.loads[:0], make([]serverState, len(s.Servers))...)
	servers := t.loads
	for i := range s.Users {
		user := &s.Users[i]
		shown := userState{user.Position, UserProperties{Status: StatusOf(in.Problem, a, i)}}
		if server := a[i]; server != solver.Cloud {
			shown.Server = s.Servers[server].ID
			t.links.show(i, linkState{user.Position, s.Servers[server].Position, shown.Server})
			servers[server].users++
			for k, amount := range user.Demand {
				servers[server].load[k] += amount
			}
		} else {
			t.links.hide(i)
		}
		t.users.show(i, shown)
	}
	for i, shown := range servers {
		server := &s.Servers[i]
		shown.at, shown.radius, shown.off = server.Position, server.Radius, server.Off
		shown.resources = copy(shown.capacity[:], server.Capacity)
		t.servers.show(i, shown)
	}
	return t.flush()
}

// Nudge is [Tracker.Update] where nothing but these positions may differ from the previous call's.
func (t *Tracker) Nudge(nudges []edit.Nudge) Update {
	for _, nudge := range nudges {
		user, link := t.users.sent[nudge.User], t.links.sent[nudge.User]
		user.state.at, link.state.from = nudge.To, nudge.To
		t.users.show(nudge.User, user.state)
		if link.shown {
			t.links.show(nudge.User, link.state)
		}
	}
	return t.flush()
}

func (t *Tracker) flush() Update { return Update{t.servers.flush(), t.users.flush(), t.links.flush()} }

func (s serverState) feature() (orb.Geometry, ServerProperties) {
	return s.at, ServerProperties{s.radius, !s.off, s.users, s.capacity[:s.resources], s.load[:s.resources]}
}

func (u userState) feature() (orb.Geometry, UserProperties) { return u.at, u.UserProperties }

func (l linkState) feature() (orb.Geometry, LinkProperties) {
	return orb.LineString{l.from, l.to}, LinkProperties{l.server}
}
