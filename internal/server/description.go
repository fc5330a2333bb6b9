package server

import (
	"net/http"
	"sync"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/schema"
	"github.com/eualab/eualab/internal/server/site"
)

const schemaType = "application/schema+json"

func mountDescription(e *echo.Echo, s *site.Site) {
	// By the first request, all groups have added their routes.
	document := sync.OnceValues(s.API.OpenAPI)
	s.API.Add(e, api.Group{Name: "Description"},
		api.Route{
			Method: http.MethodGet, Path: "/api/v1/openapi.json", Summary: "This document", Gives: map[string]any{},
			Handler: func(c echo.Context) error {
				text, err := document()
				if err != nil {
					return err
				}
				return c.JSONBlob(http.StatusOK, text)
			},
		},
		api.Route{
			Method: http.MethodGet, Path: "/api/v1/scenario.schema.json", Summary: "The JSON Schema of a scenario file",
			Gives:   api.Media{Type: schemaType},
			Handler: func(c echo.Context) error { return c.Blob(http.StatusOK, schemaType, schema.Scenario) },
		},
	)
}
