// Package schema derives JSON Schemas from Go types, for the API's description and the page's types.
//
// It follows the json tags. A field may add `doc:"…"`, `enum:"a,b"`, or `shape:"scenario"` on raw
// JSON. A type that writes its own JSON implements [Shaped], and one with fixed values [Enumerated].
package schema

import (
	"encoding"
	"encoding/json"
	"path"
	"reflect"
	"strings"

	"github.com/eualab/eualab/internal/base/jsonfield"
)

// Shaped is a type whose JSON is that of the value it returns.
type Shaped interface{ JSONShape() any }

// Enumerated is a string type with fixed values.
type Enumerated interface{ Enum() []string }

// Schema is the part of JSON Schema 2020-12 that Go types need. The zero value allows anything.
type Schema struct {
	Ref                  string             `json:"$ref,omitempty"`
	Description          string             `json:"description,omitempty"`
	Type                 string             `json:"type,omitempty"`
	ContentMediaType     string             `json:"contentMediaType,omitempty"`
	Enum                 []string           `json:"enum,omitempty"`
	Properties           map[string]*Schema `json:"properties,omitempty"`
	Required             []string           `json:"required,omitempty"`
	AdditionalProperties *Schema            `json:"additionalProperties,omitempty"`
	Items                *Schema            `json:"items,omitempty"`
	AnyOf                []*Schema          `json:"anyOf,omitempty"`
}

// RefPrefix is where an OpenAPI document keeps named schemas.
const RefPrefix = "#/components/schemas/"

func ref(name string) *Schema { return &Schema{Ref: RefPrefix + name} }

func orNull(s *Schema) *Schema { return &Schema{AnyOf: []*Schema{s, {Type: "null"}}} }

// Set makes schemas, and collects the named ones that they refer to.
type Set struct {
	// Named holds structs as "package.Type". The scenario's own are in [ScenarioParts].
	Named map[string]*Schema
	// Input describes what is read, where any member may be left out. Its names end in "Input".
	Input bool
}

// Of returns the schema of a type's JSON form.
func (s Set) Of(t reflect.Type) *Schema {
	if t.Kind() == reflect.Pointer {
		return s.Of(t.Elem())
	}
	if name, known := scenarioParts[t]; known {
		return ref(name)
	}
	form := t
	if shape, known := foreignShapes[t]; known {
		form = reflect.TypeOf(shape)
	} else if shaped, ok := reflect.New(t).Interface().(Shaped); ok {
		form = reflect.TypeOf(shaped.JSONShape())
	}
	// A generic type's name holds its arguments, so its schema is written in place.
	if form.Kind() != reflect.Struct || t.Name() == "" || strings.Contains(t.Name(), "[") || isText(form) {
		return s.define(form)
	}
	name := path.Base(t.PkgPath()) + "." + strings.ToUpper(t.Name()[:1]) + t.Name()[1:]
	if s.Input {
		name += "Input"
	}
	if _, begun := s.Named[name]; !begun {
		s.Named[name] = nil // a type may refer to itself
		s.Named[name] = s.define(form)
	}
	return ref(name)
}

func isText(t reflect.Type) bool { return t.Implements(reflect.TypeFor[encoding.TextMarshaler]()) }

func (s Set) define(t reflect.Type) *Schema {
	if values, known := foreignEnums[t]; known {
		return &Schema{Type: "string", Enum: values}
	}
	if enumerated, ok := reflect.New(t).Interface().(Enumerated); ok {
		return &Schema{Type: "string", Enum: enumerated.Enum()}
	}
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[json.RawMessage]() || kind == reflect.Interface:
		return &Schema{}
	case t == reflect.TypeFor[File]():
		return &Schema{Type: "string", ContentMediaType: "application/octet-stream"}
	case kind == reflect.String || isText(t) || t == reflect.TypeFor[[]byte]():
		return &Schema{Type: "string"}
	case kind == reflect.Bool:
		return &Schema{Type: "boolean"}
	case kind == reflect.Float32 || kind == reflect.Float64:
		return &Schema{Type: "number"}
	case kind == reflect.Slice || kind == reflect.Array:
		return &Schema{Type: "array", Items: s.nullable(t.Elem())}
	case kind == reflect.Map:
		return &Schema{Type: "object", AdditionalProperties: s.nullable(t.Elem())}
	case kind == reflect.Pointer:
		return s.Of(t)
	case kind == reflect.Struct:
		return s.object(t)
	}
	return &Schema{Type: "integer"}
}

// File is an upload in a multipart form.
type File []byte

// nullable is Of for a place where Go writes a nil value as null.
func (s Set) nullable(t reflect.Type) *Schema {
	schema := s.Of(t)
	kind := t.Kind()
	if kind == reflect.Pointer || !s.Input && schema.Type != "" && (kind == reflect.Slice || kind == reflect.Map) {
		return orNull(schema)
	}
	return schema
}

func (s Set) object(t reflect.Type) *Schema {
	object := &Schema{Type: "object", Properties: map[string]*Schema{}}
	for _, field := range jsonfield.Of(t) {
		var member *Schema
		switch values := field.Tag.Get("enum"); {
		case field.Tag.Get("shape") == "scenario":
			member = ref("Scenario")
		case values != "":
			member = &Schema{Type: "string", Enum: strings.Split(values, ",")}
		case field.OmitsEmpty:
			member = s.Of(field.Type)
		default:
			member = s.nullable(field.Type)
		}
		member.Description = field.Tag.Get("doc")
		object.Properties[field.Key] = member
		if !field.Optional && !s.Input {
			object.Required = append(object.Required, field.Key)
		}
	}
	return object
}
