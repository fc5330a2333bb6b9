package sim

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/paulmach/orb"
)

// members is a JSON object from which the known members are taken one by one.
type members map[string]json.RawMessage

func (m members) take(name string, into any) error {
	raw, present := m[name]
	if !present {
		return nil
	}
	delete(m, name)
	if err := json.Unmarshal(raw, into); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (m members) rest() map[string]json.RawMessage {
	if len(m) == 0 {
		return nil
	}
	return m
}

type rawFeature struct {
	ID       string
	Geometry struct {
		Type        string
		Coordinates orb.Point
	}
	Properties members
}

func (f rawFeature) common(id, name *string, at *orb.Point) error {
	if f.Geometry.Type != "Point" {
		return errors.New("its geometry must be a Point")
	}
	if f.ID != "" {
		*id = f.ID
	}
	*at = f.Geometry.Coordinates
	delete(f.Properties, "kind")
	return f.Properties.take("name", name)
}

func (s *Server) fill(f rawFeature) error {
	enabled := true
	err := errors.Join(f.common(&s.ID, &s.Name, &s.Position), f.Properties.take("radius", &s.Radius),
		f.Properties.take("capacity", &s.Capacity), f.Properties.take("enabled", &enabled))
	s.Off, s.Extra = !enabled, f.Properties.rest()
	return err
}

func (u *User) fill(f rawFeature) error {
	err := errors.Join(f.common(&u.ID, &u.Name, &u.Position), f.Properties.take("demand", &u.Demand))
	u.Extra = f.Properties.rest()
	return err
}

// UnmarshalJSON reads a server from its GeoJSON feature.
func (s *Server) UnmarshalJSON(data []byte) error {
	var f rawFeature
	if err := json.Unmarshal(data, &f); err != nil {
		return err
	}
	return s.fill(f)
}

// UnmarshalJSON reads a user from its GeoJSON feature.
func (u *User) UnmarshalJSON(data []byte) error {
	var f rawFeature
	if err := json.Unmarshal(data, &f); err != nil {
		return err
	}
	return u.fill(f)
}
