package lab

import (
	"bytes"
	"encoding/json"
	"maps"
	"reflect"
	"slices"

	"github.com/eualab/eualab/internal/solving/byhand"
)

// propertyChanges lists the further properties that differ. Each is forbidden unless a
// rule here names it, so an attribute that solvers learn later is protected from the start.
func (r Rules) propertyChanges(was, is map[string]json.RawMessage) (changes []change) {
	if len(was)+len(is) == 0 {
		return nil
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(was)), maps.Keys(is))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		// An allocation by hand is the student's answer, and no change to the scenario.
		if name != byhand.Property && !sameValue(was[name], is[name]) {
			changes = append(changes, change{true, name == "price" && r.Price, "change the " + name + " of"})
		}
	}
	return changes
}

// sameValue compares as a browser would, which rewrites 1.0 as 1. An absent value is null.
func sameValue(a, b json.RawMessage) bool {
	if bytes.Equal(a, b) {
		return true
	}
	var x, y any
	_, _ = json.Unmarshal(a, &x), json.Unmarshal(b, &y)
	return reflect.DeepEqual(x, y)
}
