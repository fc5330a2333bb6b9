package experiment

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/sim"
)

// Population is the towers and users that instances are drawn from: a scenario's if there is one, else a dataset's.
type Population struct {
	Dataset  *dataset.Dataset `json:"dataset,omitempty"`
	Scenario *sim.Scenario    `json:"scenario,omitempty"`
}

// Draw makes the instance of a recipe that passes [Recipe.Check].
func (p Population) Draw(r Recipe) (s *sim.Scenario, err error) {
	switch {
	case p.Scenario != nil:
		s = r.sample(p.Scenario)
	case p.Dataset != nil:
		s, err = r.Draw(p.Dataset)
	default:
		err = errors.New("there is no dataset or scenario to draw from")
	}
	if err == nil && r.CapacityFactor != nil {
		scaleCapacity(s, *r.CapacityFactor)
	}
	return s, err
}

// Origin describes a population.
type Origin struct {
	Source  string `json:"source"`
	StandIn bool   `json:"standIn"`
	// Own says that it is a scenario, and Title is that scenario's name.
	Own   bool   `json:"own,omitempty"`
	Title string `json:"title,omitempty"`
	// Digest changes with any position, and in a scenario with any attribute of a server or user.
	Digest string `json:"digest"`
}

// Origin describes the population.
func (p Population) Origin() Origin {
	hash := sha256.New()
	var origin Origin
	if own := p.Scenario; own != nil {
		origin = Origin{Source: own.Source, StandIn: strings.Contains(own.Source, dataset.StandIn().Source), Own: true, Title: own.Name}
		_ = withoutHeader(own).Write(hash) // a valid scenario can be written
	} else {
		origin = Origin{Source: p.Dataset.Source, StandIn: p.Dataset.StandIn}
		for _, tower := range p.Dataset.Towers {
			_, _ = fmt.Fprintln(hash, tower.Position)
		}
		_, _ = fmt.Fprintln(hash, p.Dataset.Users)
	}
	origin.Digest = fmt.Sprintf("%x", hash.Sum(nil)[:6])
	return origin
}

// withoutHeader leaves out the name, the note and whatever else no run depends on.
func withoutHeader(s *sim.Scenario) *sim.Scenario {
	bare := &sim.Scenario{Resources: s.Resources, Servers: s.Servers, Users: s.Users}
	if plane := s.Plane(); plane != nil {
		bare.SetPlane(*plane)
	}
	return bare
}

// Name is a short form for a column.
func (o Origin) Name() string {
	switch {
	case o.Own:
		return "scenario-" + o.Digest
	case o.StandIn:
		return "stand-in"
	}
	return "eua-" + o.Digest
}

// String names the population in a sentence.
func (o Origin) String() string {
	if o.Own {
		return o.Name()
	}
	return "dataset " + o.Name()
}
