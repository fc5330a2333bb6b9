package jsonerror

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/jsonfield"
)

// Decode is json.Unmarshal with its errors explained. It refuses a key that is a near miss of a
// real one, which would otherwise pass as the default. Other unknown keys are ignored.
func Decode(data []byte, into any) error {
	if err := json.Unmarshal(data, into); err != nil {
		return Explain(err)
	}
	return checkKeys(data, reflect.TypeOf(into))
}

// checkKeys follows valid JSON down the type that it was decoded into.
func checkKeys(data []byte, t reflect.Type) error {
	if !holdsKeys(t, 0) {
		return nil
	}
	if t.Kind() == reflect.Pointer {
		return checkKeys(data, t.Elem())
	}
	if t.Kind() == reflect.Slice || t.Kind() == reflect.Array {
		var items []json.RawMessage
		_ = json.Unmarshal(data, &items) // it is a list or null
		for _, item := range items {
			if err := checkKeys(item, t.Elem()); err != nil {
				return err
			}
		}
		return nil
	}
	var members map[string]json.RawMessage
	_ = json.Unmarshal(data, &members) // it is an object or null
	var fields []jsonfield.Field
	if t.Kind() == reflect.Struct {
		fields = jsonfield.Of(t)
	}
	known := make([]string, len(fields))
	for i, field := range fields {
		known[i] = field.Key
	}
	for _, key := range slices.Sorted(maps.Keys(members)) {
		var err error
		// encoding/json takes a key in any case.
		if i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, key) }); i >= 0 {
			err = checkKeys(members[key], fields[i].Type)
		} else if t.Kind() == reflect.Map {
			err = checkKeys(members[key], t.Elem())
		} else if meant, near := Nearest(key, known); near {
			return fmt.Errorf("unknown key %q; did you mean %q?", key, meant)
		}
		if err != nil {
			return fmt.Errorf("%.40s: %w", key, err)
		}
	}
	return nil
}

// holdsKeys reports whether t is, or is a collection of, a struct that does not decode itself.
func holdsKeys(t reflect.Type, depth int) bool {
	const deepest = 8 // a list type may be its own element
	if depth > deepest || reflect.PointerTo(t).Implements(reflect.TypeFor[json.Unmarshaler]()) {
		return false
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return holdsKeys(t.Elem(), depth+1)
	}
	return t.Kind() == reflect.Struct
}
