package sim

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawjson"
)

// object is a JSON object from which the known members are taken one by one.
type object struct {
	members []member
	// twice is a known name that came more than once, so that its value is in doubt.
	twice string
}

type member struct {
	name  []byte
	value rawjson.Value // nil once taken
}

func (o *object) load(v rawjson.Value) {
	o.members, o.twice = o.members[:0], ""
	for name, value := range v.Members() {
		o.members = append(o.members, member{name, value})
	}
}

func (o *object) peek(name string) rawjson.Value {
	for _, m := range o.members {
		if string(m.name) == name {
			return m.value
		}
	}
	return nil
}

func (o *object) take(name string) (value rawjson.Value) {
	for i := range o.members {
		if m := &o.members[i]; string(m.name) == name {
			if value != nil {
				o.twice = name
			}
			value, m.value = m.value, nil
		}
	}
	return value
}

// lowerCase restores names whose case a tool has changed.
func (o *object) lowerCase(names ...string) {
	for i := range o.members {
		for _, name := range names {
			if strings.EqualFold(string(o.members[i].name), name) {
				o.members[i].name = []byte(name)
			}
		}
	}
}

// dropBlank removes members that hold nothing. GIS tools give every feature every column.
func (o *object) dropBlank(names ...string) {
	for _, name := range names {
		if value := o.peek(name); value != nil && blank(value) {
			o.take(name)
		}
	}
}

func blank(v rawjson.Value) bool {
	return v.Kind() == rawjson.Null || string(v) == `""` || v.Kind() == rawjson.List && len(bytes.TrimSpace(v[1:])) == 1
}

// rest returns copies of the members that were not taken.
func (r *reader) rest(o *object) (kept map[string]json.RawMessage, err error) {
	if o.twice != "" {
		return nil, fmt.Errorf("%s is given twice; remove one", o.twice)
	}
	for _, m := range o.members {
		if m.value == nil {
			continue
		}
		if r.extras++; r.extras > limits.ExtraProperties {
			return nil, fmt.Errorf("the file has more than %d properties of its own, which is the limit; remove the columns that you do not need", limits.ExtraProperties)
		}
		if kept == nil {
			kept = map[string]json.RawMessage{}
		}
		kept[string(m.name)] = rawjson.AppendCanonical(make([]byte, 0, len(m.value)), m.value)
	}
	return kept, nil
}
