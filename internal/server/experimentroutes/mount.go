// Package experimentroutes serves the Experiments page, and runs the experiments that it starts.
package experimentroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
)

// Mount adds the routes.
func Mount(e *echo.Echo, s *site.Site) error {
	newRegistry(s, limits.Unwatched).mount(e)
	return nil
}

func (r *registry) mount(e *echo.Echo) {
	e.Match([]string{http.MethodGet, http.MethodHead}, "/experiments", r.getPage)

	const all, get, post = "/api/v1/experiments", http.MethodGet, http.MethodPost
	own := []api.Param{{Name: "scenario", About: "The id of a stored scenario to draw from, in place of the dataset."}}
	instance := []api.Param{
		{Name: "sweep", About: "The sweep's name.", Required: true},
		{Name: "x", About: "One of its values.", Type: 0.0, Required: true},
		{Name: "repeat", About: "From 1.", Type: 0, Required: true},
	}
	r.site.API.Add(e, api.Group{Name: "Experiments"}, []api.Route{
		{Method: post, Path: all, Handler: r.postExperiment, Summary: "Start the experiment of a sweep file",
			Query: own, Takes: sweepFile{}, Gives: status{}, Status: http.StatusCreated},
		{Method: post, Path: all + "/check", Handler: r.postCheck, Summary: "Say what a sweep file would run",
			Query: own, Takes: sweepFile{}, Gives: checked{}},
		{Method: post, Path: all + "/instance", Handler: r.postInstance, Summary: "Draw the instance of a run's recipe",
			Query: own, Takes: experiment.Recipe{}, Gives: api.Scenario},
		{Method: get, Path: all + "/:id", Handler: r.with(r.getStatus), Summary: "An experiment's progress and results", Gives: status{}},
		{Method: post, Path: all + "/:id/stop", Handler: r.with(r.postStop), Summary: "Stop an experiment, and keep its runs", Gives: status{}},
		{Method: post, Path: all + "/:id/resume", Handler: r.with(r.postResume), Summary: "Do an experiment's missing runs", Gives: status{}},
		{Method: get, Path: all + "/:id/runs", Handler: r.with(getRuns), Summary: "The finished runs on one instance", Query: instance, Gives: []row{}},
		{Method: get, Path: all + "/:id/files/:name", Handler: r.with(r.getFile), Summary: "One of an experiment's outputs, or results.zip",
			Gives: api.Media{Type: "*/*"}},
	}...)
}

// with finds the experiment that the address names.
func (r *registry) with(handle func(echo.Context, *entry) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		found, err := r.find(c.Param("id"))
		if err != nil {
			return site.Refuse(http.StatusNotFound, err)
		}
		c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
		return handle(c, found)
	}
}
