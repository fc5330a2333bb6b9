package labroutes

import (
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
)

// ownLab is the page for a lab that the browser holds.
const ownLab = "own"

// labRequest is about a built-in lab, or one that it brings. Someone who works
// alone keeps their own work and progress, and the server stores nothing.
type labRequest struct {
	ID   string          `json:"id" doc:"A built-in lab."`
	File json.RawMessage `json:"lab" doc:"A lab file, in place of an id."`
	Keys []string        `json:"keys" doc:"Those of the classes that the sender teaches."`

	Work lab.Work `json:"work" doc:"For a check."`
	Done int      `json:"done" doc:"For a check: the steps passed so far."`

	Name  string          `json:"name" doc:"For a new class: its name, if it is a course."`
	Terms classroom.Terms `json:"terms" doc:"For a lab that is set in a class."`
}

func (request labRequest) task(l *lab.Lab) classroom.Task {
	return classroom.Task{Lab: l, Terms: request.Terms, Keys: request.Keys}
}

// listing is a built-in lab in the list.
type listing struct {
	ID     string `json:"id"`
	Title  string `json:"title"`
	Varies bool   `json:"varies" doc:"Students' draws differ in their scenario."`
}

func (r *routes) labRoutes() []api.Route {
	const labs, post = "/api/v1/labs", http.MethodPost
	return []api.Route{
		{Method: http.MethodGet, Path: labs, Handler: getLabs, Summary: "List the built-in labs", Gives: []listing{}},
		{Method: http.MethodGet, Path: labs + "/goals", Handler: getGoals, Summary: "List the kinds of goal", Gives: []lab.Kind{}},
		{Method: post, Path: labs + "/read", Handler: r.postRead, Summary: "Check a lab file, and give its plain form", Takes: lab.Lab{}, Gives: lab.Lab{},
			Query: []api.Param{{Name: "audit", About: "Also refuse a step that is passed on arrival, or provably cannot be passed.", Type: false}}},
		{Method: post, Path: labs + "/open", Handler: r.alone(r.postOpen), Summary: "Open a lab outside any class", Takes: labRequest{}, Gives: lab.Workspace{}},
		{Method: post, Path: labs + "/check", Handler: r.alone(r.postCheck), Summary: "Check work outside any class", Takes: labRequest{}, Gives: lab.Report{},
			About: "While a class is running on a built-in lab, answers to its questions are confirmed only to that class's teacher."},
		{Method: post, Path: labs + "/notes", Handler: r.withNotes(r.sendNotes), Summary: "Get a lab's notes and worked answers", Takes: labRequest{}, Gives: lab.Notes{}},
		{Method: post, Path: labs + "/file", Handler: r.withNotes(sendFile), Summary: "Get a lab's file", Takes: labRequest{}, Gives: lab.Lab{}},
	}
}

func findBuiltin(id string) (*lab.Lab, error) {
	if l := builtin.Find(id); l != nil {
		return l, nil
	}
	return nil, site.Refuse(http.StatusNotFound, fmt.Errorf("there is no lab %q; /labs lists them", id))
}

func (r *routes) getLabPage(c echo.Context) error {
	if _, err := findBuiltin(c.Param("id")); err != nil && c.Param("id") != ownLab {
		return err
	}
	return r.site.MapPage(c)
}

func (r *routes) read(file []byte) (*lab.Lab, error) {
	if len(file) > limits.LabBytes {
		return nil, site.BadRequest(&http.MaxBytesError{Limit: limits.LabBytes})
	}
	l, err := lab.Read(file, r.site.Runner.Algorithms)
	if err != nil {
		return nil, site.BadRequest(err)
	}
	return l, nil
}

// readBody takes a lab file as it is on someone's disk.
func (r *routes) readBody(c echo.Context) (*lab.Lab, error) {
	file, err := readFile(c, limits.LabBytes)
	if err != nil {
		return nil, err
	}
	return r.read(file)
}

type labHandler func(echo.Context, *lab.Lab, labRequest) error

func (r *routes) withLab(handle labHandler) echo.HandlerFunc {
	return func(c echo.Context) error {
		var request labRequest
		var l *lab.Lab
		err := site.ReadJSON(c, 2*limits.LabBytes, &request)
		if err == nil && request.File != nil {
			l, err = r.read(request.File)
		} else if err == nil {
			l, err = findBuiltin(request.ID)
		}
		if err != nil {
			return err
		}
		return handle(c, l, request)
	}
}

// alone is for handlers that serve someone outside any class. They get the lab resolved.
func (r *routes) alone(handle labHandler) echo.HandlerFunc {
	return r.withLab(func(c echo.Context, l *lab.Lab, request labRequest) error {
		l, err := r.checker.Resolve(c.Request().Context(), l, lab.Draw{})
		if err == nil && request.File == nil {
			l, err = r.school.Solo(c.Request().Context(), l, request.Keys)
		}
		if err != nil {
			return err
		}
		return handle(c, l, request)
	})
}

// withNotes is for handlers that show a lab's answers.
func (r *routes) withNotes(send func(echo.Context, *lab.Lab) error) echo.HandlerFunc {
	return r.withLab(func(c echo.Context, l *lab.Lab, request labRequest) error {
		if request.File == nil {
			if err := r.school.Unseal(c.Request().Context(), l.ID, request.Keys); err != nil {
				return err
			}
		}
		return send(c, l)
	})
}

func getLabs(c echo.Context) error {
	var list []listing
	for _, l := range builtin.All() {
		list = append(list, listing{l.ID, l.Title, l.Variants != nil})
	}
	return c.JSON(http.StatusOK, list)
}

func getGoals(c echo.Context) error { return c.JSON(http.StatusOK, lab.Kinds()) }

func (r *routes) postRead(c echo.Context) error {
	l, err := r.readBody(c)
	if err == nil && c.QueryParam("audit") == "true" {
		var resolved *lab.Lab
		if resolved, err = r.checker.Resolve(c.Request().Context(), l, lab.Draw{}); err == nil {
			err = r.checker.Audit(c.Request().Context(), resolved)
		}
	}
	if err != nil {
		return err
	}
	return sendFile(c, l)
}

func (r *routes) postOpen(c echo.Context, l *lab.Lab, _ labRequest) error {
	space, err := r.checker.Workspace(c.Request().Context(), l, l.Start(), 0)
	return answer(c, http.StatusOK, space, err)
}

func (r *routes) postCheck(c echo.Context, l *lab.Lab, request labRequest) error {
	report, err := r.checker.Check(c.Request().Context(), l, request.Work, request.Done)
	return answer(c, http.StatusOK, report, err)
}

func (r *routes) sendNotes(c echo.Context, l *lab.Lab) error {
	l, err := r.checker.Resolve(c.Request().Context(), l, lab.Draw{})
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, l.TeacherNotes())
}

func sendFile(c echo.Context, l *lab.Lab) error {
	file, err := l.File()
	if err != nil {
		return err
	}
	return c.JSONBlob(http.StatusOK, file)
}
