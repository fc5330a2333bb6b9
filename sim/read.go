package sim

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// formatVersion is the newest scenario format that this release reads and the one it writes.
const formatVersion = 1

// Read loads and validates a scenario file.
func Read(r io.Reader) (*Scenario, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	s := new(Scenario)
	if err := s.UnmarshalJSON(data); err != nil {
		return nil, err
	}
	return s, nil
}

// UnmarshalJSON loads and validates a scenario from its GeoJSON form.
func (s *Scenario) UnmarshalJSON(data []byte) error {
	var top members
	if err := json.Unmarshal(data, &top); err != nil {
		return fmt.Errorf("not a GeoJSON file: %w", err)
	}
	var kind string
	var header members
	var features []rawFeature
	version := formatVersion
	read := Scenario{Resources: DefaultResources()}
	if err := errors.Join(top.take("type", &kind), top.take("eua", &header), header.take("version", &version)); err != nil {
		return err
	}
	if kind != "FeatureCollection" {
		return fmt.Errorf("type is %q; a scenario is a FeatureCollection", kind)
	}
	if version > formatVersion {
		return fmt.Errorf("the scenario has format version %d, and this release reads up to %d; update EUA Lab", version, formatVersion)
	}
	if err := errors.Join(top.take("features", &features), header.take("name", &read.Name),
		header.take("source", &read.Source), header.take("resources", &read.Resources)); err != nil {
		return err
	}
	read.foreign, read.foreignHeader = top.rest(), header.rest()
	for i, f := range features {
		if err := read.addFeature(f); err != nil {
			return fmt.Errorf("feature %d: %w", i+1, err)
		}
	}
	if err := read.Validate(); err != nil {
		return err
	}
	*s = read
	return nil
}

func (s *Scenario) addFeature(f rawFeature) error {
	var kind string
	if err := f.Properties.take("kind", &kind); err != nil {
		return err
	}
	switch kind {
	case "server":
		s.Servers = append(s.Servers, Server{ID: fmt.Sprintf("s%d", len(s.Servers)+1)})
		return s.Servers[len(s.Servers)-1].fill(f)
	case "user":
		s.Users = append(s.Users, User{ID: fmt.Sprintf("u%d", len(s.Users)+1)})
		return s.Users[len(s.Users)-1].fill(f)
	}
	return fmt.Errorf(`kind is %q; it must be "server" or "user"`, kind)
}
