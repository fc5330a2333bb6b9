// Package edit changes scenarios. The page makes the same changes to its own
// copy (static/js/core/edit.js), so the two must agree on order.
package edit

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/sim"
)

// Edit is one step, applied whole or not at all.
type Edit struct {
	Servers Changes[sim.Server] `json:"servers,omitzero"`
	Users   Changes[sim.User]   `json:"users,omitzero"`
}

// Changes are applied in the order of the fields.
type Changes[F feature] struct {
	Remove []string `json:"remove,omitempty"`
	Put    []Put[F] `json:"put,omitempty"`
	Move   []Move   `json:"move,omitempty"`
}

// Put replaces the feature that has the same id, or else adds this one.
type Put[F feature] struct {
	Feature F `json:"feature"`
	// Index is where an added feature goes; nil is the end. It lets an undo
	// restore file order. Within an edit, indices ascend.
	Index *int `json:"index,omitempty"`
}

// UnmarshalJSON refuses a put without a feature at once, before a long list of them takes up memory.
func (p *Put[F]) UnmarshalJSON(data []byte) error {
	var read struct {
		Feature *F
		Index   *int
	}
	if err := json.Unmarshal(data, &read); err != nil {
		return err
	}
	if read.Feature == nil {
		return errors.New(`a put needs a "feature"`)
	}
	*p = Put[F]{*read.Feature, read.Index}
	return nil
}

// Move gives a feature a new position.
type Move struct {
	ID string    `json:"id"`
	To orb.Point `json:"to"`
}

// UnmarshalJSON refuses an incomplete position, which orb would fill up with zeros.
func (m *Move) UnmarshalJSON(data []byte) error {
	var read struct {
		ID string
		To []*float64
	}
	if json.Unmarshal(data, &read) != nil || len(read.To) < 2 || read.To[0] == nil || read.To[1] == nil {
		return fmt.Errorf(`move of %q: "id" is text, and "to" a longitude and a latitude`, read.ID)
	}
	*m = Move{read.ID, orb.Point{*read.To[0], *read.To[1]}}
	return nil
}

type feature interface {
	sim.Server | sim.User
	Validate(resources []string) error
}

// Apply returns the edited scenario. It leaves s as it is and shares what did not change.
func (e Edit) Apply(s *sim.Scenario) (*sim.Scenario, error) {
	edited := *s
	var err error
	edited.Servers, err = e.Servers.apply(s.Servers, s.Resources, func(f *sim.Server) (string, *orb.Point) { return f.ID, &f.Position })
	if err != nil {
		return nil, fmt.Errorf("server %w", err)
	}
	edited.Users, err = e.Users.apply(s.Users, s.Resources, func(f *sim.User) (string, *orb.Point) { return f.ID, &f.Position })
	if err != nil {
		return nil, fmt.Errorf("user %w", err)
	}
	return &edited, nil
}

func (c Changes[F]) count() int { return len(c.Remove) + len(c.Put) + len(c.Move) }

func (c Changes[F]) apply(before []F, resources []string, parts func(*F) (string, *orb.Point)) ([]F, error) {
	if c.count() == 0 {
		return before, nil
	}
	l := list[F]{features: slices.Clone(before), parts: parts}
	if err := l.remove(c.Remove); err != nil {
		return nil, err
	}
	if err := l.put(c.Put, resources); err != nil {
		return nil, err
	}
	if err := l.move(c.Move, resources); err != nil {
		return nil, err
	}
	return l.features, nil
}
