// Package labroutes serves labs and classes: their pages and their API.
package labroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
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
	r.school = classroom.New(s.DB, r.checker, s.Runner.Algorithms)

	// The pages of a class are the same for every code, and hold nothing until a key fetches it.
	e.GET("/labs", page(templates.Labs(builtin.All())))
	e.GET("/labs/:id", r.getLabPage)
	e.GET("/join", page(templates.Join()))
	e.GET("/class/:code", s.MapPage)
	e.GET("/teach/:code", page(templates.Teacher(s.PublicURL, s.NetworkURL)))
	e.GET("/teach/:code/map", s.MapPage)

	const labs, class = "/api/v1/labs", "/api/v1/classes/:code"
	for _, route := range []struct {
		method, path string
		handler      echo.HandlerFunc
	}{
		{http.MethodGet, labs + "/goals", getGoals},
		{http.MethodPost, labs + "/read", r.postRead},
		{http.MethodPost, labs + "/open", r.withLab(r.postOpen)},
		{http.MethodPost, labs + "/check", r.withLab(r.postCheck)},
		{http.MethodPost, labs + "/notes", r.withNotes(sendNotes)},
		{http.MethodPost, labs + "/file", r.withNotes(sendFile)},
		{http.MethodPost, "/api/v1/classes", r.withLab(r.postClass)},

		{http.MethodPost, class + "/students", r.postStudent},
		{http.MethodGet, class + "/status", r.asStudent(getStatus)},
		{http.MethodGet, class + "/work", r.asStudent(getWork)},
		{http.MethodPut, class + "/work", r.asStudent(putWork)},

		{http.MethodGet, class, r.asTeacher(getRoster)},
		{http.MethodPatch, class, r.asTeacher(patchClass)},
		{http.MethodDelete, class, r.asTeacher(deleteClass)},
		{http.MethodGet, class + "/results.csv", r.asTeacher(getResults)},
		{http.MethodGet, class + "/notes", r.asTeacher(ofClassLab(sendNotes))},
		{http.MethodGet, class + "/file", r.asTeacher(ofClassLab(sendFile))},
		{http.MethodGet, class + "/worked/:number", r.asTeacher(ofClassLab(r.sendWorked))},
		{http.MethodGet, class + "/students/:number", r.asTeacher(getStudent)},
		{http.MethodDelete, class + "/students/:number", r.asTeacher(deleteStudent)},
	} {
		e.Add(route.method, route.path, route.handler, private)
	}
	return nil
}
