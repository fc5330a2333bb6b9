// Package linkroutes holds the routes of short links, self-contained links and QR codes.
package linkroutes

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/sharing/link"
)

type routes struct {
	site    *site.Site
	links   link.Store
	workers *semaphore.Weighted
}

// Mount adds the routes.
func Mount(e *echo.Echo, s *site.Site) error {
	r := routes{site: s, links: link.Store{DB: s.DB}, workers: semaphore.NewWeighted(limits.LinkWorkers)}
	readOnly := []string{http.MethodGet, http.MethodHead}
	e.Match(readOnly, "/s/:id", r.getPage)
	e.Match(readOnly, "/s/:id/", r.getPage)
	s.API.Add(e, api.Group{Name: "Links"},
		api.Route{Method: http.MethodPost, Path: "/api/v1/scenarios", Handler: r.postScenario,
			Summary: "Stores a scenario, which may be gzipped", Takes: api.Scenario, Gives: shortLink{}},
		api.Route{Method: http.MethodGet, Path: "/api/v1/scenarios/:id", Handler: r.getScenario,
			Summary: "Gives a stored scenario", Gives: api.Scenario},
		api.Route{Method: http.MethodPost, Path: "/api/v1/links", Handler: r.postLink,
			Summary: "Stores a scenario with the page's state", Takes: link.Content{}, Gives: shortLink{}},
		api.Route{Method: http.MethodGet, Path: "/api/v1/links/:id", Handler: r.getLink,
			Summary: "Gives a stored scenario with its state", Gives: link.Content{}},
		api.Route{Method: http.MethodPost, Path: "/api/v1/links/pack", Handler: r.postPack,
			Summary: "Makes a self-contained link, and stores nothing", Takes: link.Content{}, Gives: selfContainedLink{}},
		api.Route{Method: http.MethodPost, Path: "/api/v1/links/unpack", Handler: r.postUnpack,
			Summary: "Reads a self-contained link", Takes: api.Media{Type: "text/plain"}, Gives: link.Content{}},
		api.Route{Method: http.MethodGet, Path: "/api/v1/qr", Handler: getQR,
			Summary: "Draws a QR code", Query: []api.Param{{Name: "text", About: "What the code holds.", Required: true}}, Gives: api.Media{Type: "image/svg+xml"}},
	)
	return nil
}

// withBody runs work on the request's body when a worker is free. Reading the
// request and writing the answer take no worker, so a slow client holds nobody up.
func (r routes) withBody(c echo.Context, work func(body []byte) error) error {
	body, err := io.ReadAll(c.Request().Body)
	if err != nil {
		return site.BadRequest(err)
	}
	if err := r.workers.Acquire(c.Request().Context(), 1); err != nil {
		return err
	}
	defer r.workers.Release(1)
	if err := work(body); err != nil {
		return site.BadRequest(err)
	}
	return nil
}

// refuse gives the link store's errors their status.
func refuse(id string, err error) error {
	switch {
	case errors.Is(err, store.ErrFull):
		slog.Warn("no room for a link: free some disk space, or raise --store-limit")
		return site.Refuse(http.StatusInsufficientStorage, err)
	case errors.Is(err, admission.ErrBusy):
		return site.Refuse(http.StatusServiceUnavailable, err)
	case errors.Is(err, link.ErrUnknown) && len(id) < link.IDLength:
		return site.Refuse(http.StatusNotFound,
			fmt.Errorf("there is no link %q here; it may have been cut off, as ids have %d characters", id, link.IDLength))
	case errors.Is(err, link.ErrUnknown):
		return site.Refuse(http.StatusNotFound,
			fmt.Errorf("there is no link %.60q here; a short link opens only on the server that made it", id))
	}
	return err
}
