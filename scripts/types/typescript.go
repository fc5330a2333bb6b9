package main

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/server/schema"
)

const header = "// Code generated from the Go package %s by go run ./scripts/types. DO NOT EDIT.\n"

// declare returns the text of each Go package's declarations. A question
// joins the global Questions in the file of the package that answers it.
func declare(shapes []any, questions question.Set) map[string]string {
	set := schema.Set{Named: map[string]*schema.Schema{}}
	for _, shape := range shapes {
		set.Of(reflect.TypeOf(shape))
	}
	asked := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(questions)) {
		signature := questions[name].Signature()
		pkg, _, _ := strings.Cut(path.Base(signature.Function), ".")
		args, answer := typeOf(set.Of(signature.Args), pkg, "    "), typeOf(set.Of(signature.Answer), pkg, "    ")
		asked[pkg] += fmt.Sprintf("    %q: { args: %s; answer: %s };\n", name, args, answer)
	}

	texts := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(set.Named)) {
		pkg, bare, _ := strings.Cut(name, ".")
		texts[pkg] += fmt.Sprintf("\nexport type %s = %s;\n", bare, typeOf(set.Named[name], pkg, ""))
	}
	for pkg, members := range asked {
		texts[pkg] = cmp.Or(texts[pkg], "\nexport {};\n") + "\ndeclare global {\n  interface Questions {\n" + members + "  }\n}\n"
	}
	for pkg, text := range texts {
		texts[pkg] = fmt.Sprintf(header, pkg) + text
	}
	return texts
}

// typeOf writes a schema as a TypeScript type in this package's file.
func typeOf(s *schema.Schema, pkg, indent string) string {
	switch {
	case s.Ref != "":
		return reference(strings.TrimPrefix(s.Ref, schema.RefPrefix), pkg)
	case s.AnyOf != nil && (s.AnyOf[0].Items != nil || s.AnyOf[0].AdditionalProperties != nil):
		// Go could write any list or map as null. One that may be missing says so with omitempty.
		return typeOf(s.AnyOf[0], pkg, indent)
	case s.AnyOf != nil:
		return typeOf(s.AnyOf[0], pkg, indent) + " | null"
	case s.Enum != nil:
		values := make([]string, len(s.Enum))
		for i, value := range s.Enum {
			values[i] = strconv.Quote(value)
		}
		return strings.Join(values, " | ")
	case s.Items != nil:
		item := typeOf(s.Items, pkg, indent)
		if strings.Contains(item, " | ") {
			return "Array<" + item + ">"
		}
		return item + "[]"
	case s.AdditionalProperties != nil:
		return "Record<string, " + typeOf(s.AdditionalProperties, pkg, indent) + ">"
	case s.Type == "object":
		return objectOf(s, pkg, indent)
	case s.Type == "integer":
		return "number"
	}
	return cmp.Or(s.Type, "unknown")
}

func reference(name, pkg string) string {
	home, bare, inGo := strings.Cut(name, ".")
	switch {
	case !inGo:
		return `import("../core/types.js").` + name
	case home == pkg:
		return bare
	}
	return fmt.Sprintf(`import("./%s.js").%s`, home, bare)
}

func objectOf(s *schema.Schema, pkg, indent string) string {
	if len(s.Properties) == 0 {
		return "Record<string, never>"
	}
	text, inner := "{\n", indent+"  "
	for _, key := range slices.Sorted(maps.Keys(s.Properties)) {
		member := s.Properties[key]
		if member.Description != "" {
			text += inner + "/** " + member.Description + " */\n"
		}
		optional := "?"
		if slices.Contains(s.Required, key) {
			optional = ""
		}
		if strings.ContainsAny(key, "-. ") {
			key = strconv.Quote(key)
		}
		text += inner + key + optional + ": " + typeOf(member, pkg, inner) + ";\n"
	}
	return text + indent + "}"
}
