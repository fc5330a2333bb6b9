package sim

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
)

// Write saves the scenario as GeoJSON, one feature a line. Equal scenarios give equal bytes.
func (s *Scenario) Write(w io.Writer) error {
	header := withExtra(s.foreignHeader, map[string]any{"version": formatVersion, "name": s.Name, "resources": s.Resources})
	if s.Source != "" {
		header["source"] = s.Source
	}
	top, err := json.Marshal(withExtra(s.foreign, map[string]any{"type": "FeatureCollection", "eua": header}))
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	_, _ = out.Write(top[:len(top)-1])
	_, _ = out.WriteString(`,"features":[`)
	for i := range len(s.Servers) + len(s.Users) {
		var line []byte
		if i < len(s.Servers) {
			line, err = s.Servers[i].MarshalJSON()
		} else {
			line, err = s.Users[i-len(s.Servers)].MarshalJSON()
		}
		if err != nil {
			return err
		}
		if i > 0 {
			_ = out.WriteByte(',')
		}
		_ = out.WriteByte('\n')
		_, _ = out.Write(line)
	}
	_, _ = out.WriteString("]}\n")
	return out.Flush()
}

// MarshalJSON gives the scenario's GeoJSON form.
func (s *Scenario) MarshalJSON() ([]byte, error) {
	var buffer bytes.Buffer
	err := s.Write(&buffer)
	return buffer.Bytes(), err
}

// MarshalJSON gives the server's GeoJSON feature.
func (s Server) MarshalJSON() ([]byte, error) {
	known := map[string]any{"kind": "server", "radius": s.Radius, "capacity": s.Capacity}
	if s.Off {
		known["enabled"] = false
	}
	return marshalFeature(s.ID, s.Name, s.Position, withExtra(s.Extra, known))
}

// MarshalJSON gives the user's GeoJSON feature.
func (u User) MarshalJSON() ([]byte, error) {
	return marshalFeature(u.ID, u.Name, u.Position, withExtra(u.Extra, map[string]any{"kind": "user", "demand": u.Demand}))
}

func marshalFeature(id, name string, at orb.Point, properties map[string]any) ([]byte, error) {
	if name != "" {
		properties["name"] = name
	}
	return geojson.Feature{ID: id, Geometry: at, Properties: properties}.MarshalJSON()
}

func withExtra(extra map[string]json.RawMessage, known map[string]any) map[string]any {
	for name, value := range extra {
		if _, taken := known[name]; !taken {
			known[name] = value
		}
	}
	return known
}
