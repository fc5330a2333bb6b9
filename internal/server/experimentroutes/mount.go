// Package experimentroutes serves the Experiments page, and runs the experiments that it starts.
package experimentroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/site"
)

// Mount adds the routes.
func Mount(e *echo.Echo, s *site.Site) error {
	newBench(s, limits.Unwatched).mount(e)
	return nil
}

func (b *bench) mount(e *echo.Echo) {
	const all = "/api/v1/experiments"
	e.Match([]string{http.MethodGet, http.MethodHead}, "/experiments", b.getPage)
	e.POST(all, b.postExperiment)
	e.POST(all+"/check", b.postCheck)
	e.GET(all+"/:id", b.with(b.getStatus))
	e.POST(all+"/:id/stop", b.with(b.postStop))
	e.POST(all+"/:id/resume", b.with(b.postResume))
	e.GET(all+"/:id/runs", b.with(getRuns))
	e.GET(all+"/:id/files/:name", b.with(b.getFile))
}

// with finds the experiment that the address names.
func (b *bench) with(handle func(echo.Context, *entry) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		found, err := b.find(c.Param("id"))
		if err != nil {
			return site.Refuse(http.StatusNotFound, err)
		}
		c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
		return handle(c, found)
	}
}
