// Package jsonfield lists the members that encoding/json gives a struct.
package jsonfield

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
)

// Field is one member of a struct's JSON form.
type Field struct {
	Key  string
	Type reflect.Type
	Tag  reflect.StructTag
	// OmitsEmpty says that the member is left out when it is empty or zero.
	OmitsEmpty bool
	// Optional is OmitsEmpty, or that the member is promoted through a pointer, which may be nil.
	Optional bool
}

// Of returns a struct's own members, then those of its embedded structs that they do not hide.
func Of(t reflect.Type) []Field {
	var own, promoted []Field
	for field := range t.Fields() {
		tag := field.Tag.Get("json")
		key, options, _ := strings.Cut(tag, ",")
		inner, pointer := field.Type, field.Type.Kind() == reflect.Pointer
		if pointer {
			inner = inner.Elem()
		}
		switch {
		case tag == "-":
		case field.Anonymous && key == "" && inner.Kind() == reflect.Struct:
			for _, member := range Of(inner) {
				member.Optional = member.Optional || pointer
				promoted = append(promoted, member)
			}
		case field.IsExported():
			omits := strings.Contains(options, "omit")
			own = append(own, Field{Key: cmp.Or(key, field.Name), Type: field.Type, Tag: field.Tag, OmitsEmpty: omits, Optional: omits})
		}
	}
	for _, member := range promoted {
		if !slices.ContainsFunc(own, func(f Field) bool { return f.Key == member.Key }) {
			own = append(own, member)
		}
	}
	return own
}
