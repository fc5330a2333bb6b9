// Package api adds routes together with their description, and writes the OpenAPI document.
package api

import (
	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/sim"
)

// Route is one operation. Takes and Gives are zero values of the types that are
// sent as JSON, or a [Media], or nil for no body.
type Route struct {
	// Path is in echo's form, such as /api/v1/links/:id.
	Method, Path string
	Handler      echo.HandlerFunc
	// Summary is one line. About may add paragraphs of Markdown.
	Summary, About string
	Query, Headers []Param
	Takes, Gives   any
	// Status is that of success. Zero means 200.
	Status int
}

// Param is a query parameter or a header.
type Param struct {
	Name, About string
	// Type is a zero value of its type. Nil means text.
	Type     any
	Required bool
}

// Media is a body of another type than application/json. Shape, if any, is as a [Route]'s Takes.
type Media struct {
	Type  string
	Shape any
}

// Scenario is a body that holds a scenario file.
var Scenario = Media{Type: "application/geo+json", Shape: sim.Scenario{}}

// Group is what some routes share.
type Group struct {
	Name string
	Use  []echo.MiddlewareFunc
}

// Description holds the routes that have been added. The zero value is ready to use.
type Description struct {
	operations []operation
}

type operation struct {
	Route
	group string
}

// Add serves the routes and describes them.
func (d *Description) Add(e *echo.Echo, group Group, routes ...Route) {
	for _, route := range routes {
		e.Add(route.Method, route.Path, route.Handler, group.Use...)
		d.operations = append(d.operations, operation{route, group.Name})
	}
}

// Shapes returns a zero value of each body that has a Go type.
func (d *Description) Shapes() (shapes []any) {
	for _, op := range d.operations {
		for _, body := range []any{op.Takes, op.Gives} {
			if shape := mediaOf(body).Shape; shape != nil {
				shapes = append(shapes, shape)
			}
		}
	}
	return shapes
}

func mediaOf(body any) Media {
	if media, ok := body.(Media); ok {
		return media
	}
	return Media{Type: echo.MIMEApplicationJSON, Shape: body}
}
