package sim

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/rawjson"
)

// Write saves the scenario as GeoJSON, one feature a line, servers first.
// Equal scenarios give equal bytes.
func (s *Scenario) Write(w io.Writer) error {
	const flushAt = 32 << 10
	e := encoder{plane: s.Plane()}
	e.header(s)
	for i := range len(s.Servers) + len(s.Users) {
		if i > 0 {
			e.raw(",")
		}
		e.raw("\n")
		if i < len(s.Servers) {
			e.server(&s.Servers[i])
		} else {
			e.user(&s.Users[i-len(s.Servers)])
		}
		if len(e.out) >= flushAt || e.err != nil {
			if err := e.flush(w); err != nil {
				return err
			}
		}
	}
	e.raw("]}\n")
	return e.flush(w)
}

// MarshalJSON gives the scenario's GeoJSON form.
func (s *Scenario) MarshalJSON() ([]byte, error) {
	var buffer bytes.Buffer
	err := s.Write(&buffer)
	return buffer.Bytes(), err
}

// MarshalJSON gives the server's GeoJSON feature.
func (s Server) MarshalJSON() ([]byte, error) {
	e := encoder{out: make([]byte, 0, usualFeatureBytes)}
	e.server(&s)
	return e.out, e.err
}

// MarshalJSON gives the user's GeoJSON feature.
func (u User) MarshalJSON() ([]byte, error) {
	e := encoder{out: make([]byte, 0, usualFeatureBytes)}
	e.user(&u)
	return e.out, e.err
}

const usualFeatureBytes = 192

// encoder builds GeoJSON and remembers a value that JSON cannot hold.
type encoder struct {
	out []byte
	err error
	// plane, if set, adds each feature's x and y.
	plane *Plane
}

func (e *encoder) flush(w io.Writer) error {
	if e.err == nil {
		_, e.err = w.Write(e.out)
	}
	e.out = e.out[:0]
	return e.err
}

func (e *encoder) header(s *Scenario) {
	e.raw(fmt.Sprintf(`{"type":"FeatureCollection","eua":{"version":%d`, formatVersion))
	e.text(`,"name":`, s.Name)
	if s.Source != "" {
		e.text(`,"source":`, s.Source)
	}
	e.raw(`,"resources":[`)
	separator := ""
	for _, name := range s.Resources {
		e.text(separator, name)
		separator = ","
	}
	e.raw("]")
	e.extras(s.foreignHeader)
	e.raw("}")
	e.extras(withTrueBox(s.foreign, len(s.Servers)+len(s.Users), s.position))
	e.raw(`,"features":[`)
}

func (e *encoder) server(s *Server) {
	e.open("server", s.ID, s.Name, s.Position, s.foreign)
	e.numbers(`,"radius":`, s.Radius)
	e.numbers(`,"capacity":[`, s.Capacity...)
	e.raw("]")
	if s.Off {
		e.raw(`,"enabled":false`)
	}
	e.properties(s.Position, s.Extra, "kind", "name", "radius", "capacity", "enabled")
	e.close("server", s.ID)
}

func (e *encoder) user(u *User) {
	e.open("user", u.ID, u.Name, u.Position, u.foreign)
	e.numbers(`,"demand":[`, u.Demand...)
	e.raw("]")
	e.properties(u.Position, u.Extra, "kind", "name", "demand")
	e.close("user", u.ID)
}

func (e *encoder) open(kind, id, name string, at orb.Point, foreign *foreignParts) {
	e.text(`{"type":"Feature","id":`, id)
	e.numbers(`,"geometry":{"type":"Point","coordinates":[`, at[0], at[1])
	if foreign == nil {
		e.raw("]}")
	} else {
		for _, x := range foreign.altitude {
			e.numbers(",", x)
		}
		e.raw("]")
		e.extras(foreign.afterMove(foreign.geometryMembers, at))
		e.raw("}")
		e.extras(foreign.afterMove(foreign.members, at))
	}
	e.text(`,"properties":{"kind":`, kind)
	if name != "" {
		e.text(`,"name":`, name)
	}
}

func (e *encoder) properties(at orb.Point, extra map[string]json.RawMessage, reserved ...string) {
	if e.plane != nil {
		x, y := e.plane.XY(at)
		e.numbers(`,"x":`, x)
		e.numbers(`,"y":`, y)
		reserved = append(reserved, "x", "y")
	}
	e.extras(extra, reserved...)
}

func (e *encoder) close(kind, id string) {
	e.raw("}}")
	if e.err != nil {
		e.err = fmt.Errorf("%s %q: %w", kind, id, e.err)
	}
}

func (e *encoder) raw(text string) { e.out = append(e.out, text...) }

func (e *encoder) text(before, text string) {
	e.out = rawjson.AppendString(append(e.out, before...), text)
}

func (e *encoder) numbers(before string, numbers ...float64) {
	e.raw(before)
	for i, x := range numbers {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			e.err = errors.New("it holds a number that is not finite")
		}
		if i > 0 {
			e.raw(",")
		}
		e.out = rawjson.AppendFloat(e.out, x)
	}
}

// extras writes members in order of name, leaving out those that a field stands for.
func (e *encoder) extras(members map[string]json.RawMessage, reserved ...string) {
	if len(members) == 0 {
		return
	}
	names := slices.AppendSeq(make([]string, 0, len(members)), maps.Keys(members))
	slices.Sort(names)
	for _, name := range names {
		if slices.Contains(reserved, name) {
			continue
		}
		e.text(",", name)
		e.raw(":")
		if len(members[name]) == 0 {
			e.raw("null")
		} else if value, err := rawjson.Parse(members[name]); err != nil {
			e.err = fmt.Errorf("property %q: %w", name, err)
		} else {
			e.out = rawjson.AppendCanonical(e.out, value)
		}
	}
}
