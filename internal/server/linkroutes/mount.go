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
	e.POST("/api/v1/scenarios", r.postScenario)
	e.GET("/api/v1/scenarios/:id", r.getScenario)
	e.POST("/api/v1/links", r.postLink)
	e.GET("/api/v1/links/:id", r.getLink)
	e.POST("/api/v1/links/pack", r.postPack)
	e.POST("/api/v1/links/unpack", r.postUnpack)
	e.GET("/api/v1/qr", getQR)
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
	case errors.Is(err, link.ErrUnknown) && len(id) < link.IDLength:
		return site.Refuse(http.StatusNotFound,
			fmt.Errorf("there is no link %q here; it may have been cut off, as ids have %d characters", id, link.IDLength))
	case errors.Is(err, link.ErrUnknown):
		return site.Refuse(http.StatusNotFound,
			fmt.Errorf("there is no link %.60q here; a short link opens only on the server that made it", id))
	}
	return err
}
