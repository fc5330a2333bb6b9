// Package site is what every group of routes shares.
package site

import (
	"bytes"
	"context"
	"sync"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/places"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/solving/runner"
)

// Site is one running simulator.
type Site struct {
	Dataset *dataset.Dataset
	Runner  *runner.Runner
	DB      *store.DB
	// Places is nil while the search is switched off.
	Places *places.Finder
	// TileURL is the basemap's template, or empty for none.
	TileURL string
	// PublicURL is where people reach the site through a proxy, without a final slash, or empty.
	PublicURL string
	// NetworkURL is where other machines reach the site directly, or empty if it listens on loopback only.
	NetworkURL string
	// PublicMetrics opens /metrics to other machines.
	PublicMetrics bool

	// API takes the routes under /api/, so that each is described.
	API api.Description
	// Admission is shared by all requests and sockets.
	Admission admission.Budget
	// Life ends when the server begins to stop. So does every request's context.
	Life context.Context
	// Tasks counts work that outlasts its request. The database closes after it is over.
	Tasks sync.WaitGroup
}

// Render answers with a page, whole or not at all.
func Render(c echo.Context, status int, page templ.Component) error {
	var html bytes.Buffer
	if err := page.Render(c.Request().Context(), &html); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return c.HTMLBlob(status, html.Bytes())
}
