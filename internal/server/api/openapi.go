package api

import (
	"cmp"
	"encoding/json"
	"net/http"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/base/version"
	"github.com/eualab/eualab/internal/server/schema"
)

type object = map[string]any

var (
	pathParam = regexp.MustCompile(`:(\w+)`)
	word      = regexp.MustCompile(`[a-zA-Z0-9]+`)
)

var refusal = object{
	"description": "A refusal or a failure",
	"content": object{"application/json": object{"schema": object{
		"type":                 "object",
		"required":             []string{"error"},
		"properties":           object{"error": object{"type": "string", "description": "What is wrong, and where."}},
		"additionalProperties": true,
	}}},
}

// Template turns a path in echo's form into OpenAPI's: /links/:id into /links/{id}.
func Template(path string) string { return pathParam.ReplaceAllString(path, "{$1}") }

// OpenAPI returns the description as an OpenAPI 3.1 document.
func (d *Description) OpenAPI() ([]byte, error) {
	named := map[string]*schema.Schema{}
	paths := map[string]object{}
	for _, op := range d.operations {
		path := Template(op.Path)
		if paths[path] == nil {
			paths[path] = object{}
		}
		paths[path][strings.ToLower(op.Method)] = op.describe(schema.Set{Named: named, Input: true}, schema.Set{Named: named})
	}
	schemas, err := schema.ScenarioParts()
	if err != nil {
		return nil, err
	}
	for name, definition := range named {
		schemas[name] = definition
	}
	return json.Marshal(object{
		"openapi": "3.1.0",
		"info": object{
			"title": "EUA Lab", "version": version.String(), "license": object{"name": "MIT", "identifier": "MIT"},
			"description": "Edge user allocation: scenarios, solvers, links, experiments and classes. The manual's api.md describes the websocket.",
		},
		"servers":    []object{{"url": "/"}},
		"paths":      paths,
		"components": object{"schemas": schemas, "responses": object{"Refusal": refusal}},
	})
}

func (op operation) describe(inputs, outputs schema.Set) object {
	status := cmp.Or(op.Status, http.StatusOK)
	success := object{"description": http.StatusText(status)}
	if op.Gives != nil {
		success["content"] = content(op.Gives, outputs)
	}
	described := object{
		"operationId": op.id(),
		"tags":        []string{op.group},
		"summary":     op.Summary,
		"responses":   object{strconv.Itoa(status): success, "default": object{"$ref": "#/components/responses/Refusal"}},
	}
	if op.About != "" {
		described["description"] = op.About
	}
	if op.Takes != nil {
		described["requestBody"] = object{"required": true, "content": content(op.Takes, inputs)}
	}
	var parameters []object
	add := func(place string, params ...Param) {
		for _, p := range params {
			if p.Type == nil {
				p.Type = ""
			}
			parameters = append(parameters, object{
				"name": p.Name, "in": place, "description": p.About, "required": p.Required, "schema": inputs.Of(reflect.TypeOf(p.Type)),
			})
		}
	}
	for _, match := range pathParam.FindAllStringSubmatch(op.Path, -1) {
		add("path", Param{Name: match[1], Required: true})
	}
	add("query", op.Query...)
	add("header", op.Headers...)
	if parameters != nil {
		described["parameters"] = parameters
	}
	return described
}

// id names the method of a generated client, such as getLinksById.
func (op operation) id() string {
	id := strings.ToLower(op.Method)
	for _, part := range word.FindAllString(strings.ReplaceAll(strings.TrimPrefix(op.Path, "/api/v1"), ":", "by-"), -1) {
		id += strings.ToUpper(part[:1]) + part[1:]
	}
	return id
}

func content(body any, schemas schema.Set) object {
	media := mediaOf(body)
	if media.Shape == nil {
		return object{media.Type: object{}}
	}
	return object{media.Type: object{"schema": schemas.Of(reflect.TypeOf(media.Shape))}}
}
