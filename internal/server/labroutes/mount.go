// Package labroutes serves labs and classes: their pages and their API.
package labroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/web/templates"
)

type routes struct {
	site    *site.Site
	checker *lab.Checker
	school  *classroom.School
}

// Mount adds the routes.
func Mount(e *echo.Echo, s *site.Site) error {
	r := &routes{site: s, checker: lab.NewChecker(s.Runner)}
	r.checker.Admit = r.admit
	r.school = classroom.New(s.DB, r.checker)

	// The pages of a class are the same for every code, and hold nothing until a key fetches it.
	e.GET("/labs", page(templates.Labs(builtin.All())))
	e.GET("/labs/:id", r.getLabPage)
	e.GET("/join", page(templates.Join()))
	e.GET("/course/:code", page(templates.Class("course", s.PublicURL, s.NetworkURL)))
	e.GET("/class/:code", s.MapPage)
	e.GET("/teach/:code", page(templates.Class("teacher", s.PublicURL, s.NetworkURL)))
	e.GET("/teach/:code/projector", page(templates.Class("projector", s.PublicURL, s.NetworkURL)))
	e.GET("/teach/:code/map", s.MapPage)

	use := []echo.MiddlewareFunc{private}
	s.API.Add(e, api.Group{Name: "Labs", Use: use}, r.labRoutes()...)
	s.API.Add(e, api.Group{Name: "Classes, for students", Use: use}, inClass(r.studentRoutes())...)
	s.API.Add(e, api.Group{Name: "Classes, for teachers", Use: use}, inClass(append(r.teacherRoutes(), r.assignmentRoutes()...))...)
	s.API.Add(e, api.Group{Name: "Classes", Use: use},
		api.Route{Method: http.MethodPost, Path: "/api/v1/classes", Handler: r.withLab(r.postClass), Status: http.StatusCreated,
			Summary: "Open a class on a lab", Takes: labRequest{}, Gives: classroom.Pass{}},
		api.Route{Method: http.MethodPost, Path: classPath + "/students", Handler: r.postStudent, Status: http.StatusCreated,
			Summary: "Join a class", Takes: classroom.Application{}, Gives: classroom.Pass{}})
	return nil
}

const classPath = "/api/v1/classes/:code"

// inClass puts routes under a class's address, behind its keys.
func inClass(routes []api.Route) []api.Route {
	for i := range routes {
		routes[i].Path = classPath + routes[i].Path
		routes[i].Headers = []api.Param{{Name: keyHeader, About: "The teacher's or the student's key. `Authorization: Bearer KEY` does as well."}}
	}
	return routes
}

// admit counts each solve of a check against the server's memory budget, for as long as it lasts.
func (r *routes) admit(s *sim.Scenario) (*sim.Instance, func(), error) {
	claim := r.site.Admission.Claim()
	if err := claim.AddFeatures(len(s.Users) + len(s.Servers)); err != nil {
		return nil, claim.Release, err
	}
	in, err := claim.Instance(s)
	return in, claim.Release, err
}
