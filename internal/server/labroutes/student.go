package labroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
)

func (r *routes) studentRoutes() []api.Route {
	const get, put = http.MethodGet, http.MethodPut
	return []api.Route{
		{Method: get, Path: "/overview", Handler: r.asStudent(getOverview), Summary: "List the labs, with your marks", Gives: classroom.Overview{}},
		{Method: put, Path: "/identity", Handler: r.asStudent(putOwnIdentity), Summary: "Set your name and student number", Takes: classroom.Identity{}, Gives: nothing{}},
		{Method: get, Path: "/status", Handler: r.atWork(getStatus), Query: labQuery, Summary: "See whether anything has changed", Gives: classroom.Status{}},
		{Method: get, Path: "/work", Handler: r.atWork(r.getWork), Query: labQuery, Summary: "Open your work", Gives: classroom.Workspace{}},
		{Method: put, Path: "/work", Handler: r.atWork(putWork), Query: labQuery, Summary: "Have your work checked and saved", Takes: classroom.Submission{}, Gives: classroom.Receipt{},
			About: "It is on the disk before the answer is sent. Until the lab closes, an answer to a written step that is passed replaces the earlier one, unless it is empty."},
		{Method: get, Path: "/leaderboard", Handler: r.atWork(getLeaderboard), Query: labQuery, Summary: "Rank the class's algorithms", Gives: []classroom.Leader{}},
	}
}

func (r *routes) postStudent(c echo.Context) error {
	var application classroom.Application
	if err := site.ReadJSON(c, smallBody, &application); err != nil {
		return err
	}
	application.Code = c.Param("code")
	pass, err := r.school.Join(c.Request().Context(), c.RealIP(), application)
	return answer(c, http.StatusCreated, pass, err)
}

func (r *routes) asStudent(handle func(echo.Context, *classroom.Student) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		student, err := r.school.Student(c.Request().Context(), passOf(c))
		if err != nil {
			return err
		}
		return handle(c, student)
	}
}

func (r *routes) atWork(handle func(echo.Context, *classroom.Coursework) error) echo.HandlerFunc {
	return r.asStudent(func(c echo.Context, student *classroom.Student) error {
		work, err := student.Coursework(c.Request().Context(), labOf(c))
		if err != nil {
			return err
		}
		return handle(c, work)
	})
}

func getOverview(c echo.Context, student *classroom.Student) error {
	overview, err := student.Overview(c.Request().Context())
	return answer(c, http.StatusOK, overview, err)
}

func putOwnIdentity(c echo.Context, student *classroom.Student) error {
	return with(c, func(identity classroom.Identity) error { return student.Identify(c.Request().Context(), identity) })
}

func getStatus(c echo.Context, work *classroom.Coursework) error {
	return c.JSON(http.StatusOK, work.Status())
}

func (r *routes) getWork(c echo.Context, work *classroom.Coursework) error {
	space, err := work.Open(c.Request().Context())
	return r.sendWorkspace(c, space, err)
}

// sendWorkspace counts an answer that is large though its request was small, for as long as the client takes to read it.
func (r *routes) sendWorkspace(c echo.Context, space classroom.Workspace, err error) error {
	if err == nil {
		sheet, own := space.Sheet.Scenario, space.Work.Scenario
		err = r.site.Claim(c).AddFeatures(len(sheet.Users) + len(sheet.Servers) + len(own.Users) + len(own.Servers))
	}
	return answer(c, http.StatusOK, space, err)
}

func putWork(c echo.Context, work *classroom.Coursework) error {
	var submission classroom.Submission
	if err := site.ReadJSON(c, limits.LabBytes, &submission); err != nil {
		return err
	}
	receipt, err := work.Save(c.Request().Context(), submission)
	return answer(c, http.StatusOK, receipt, err)
}

func getLeaderboard(c echo.Context, work *classroom.Coursework) error {
	board, err := work.Leaderboard(c.Request().Context())
	return answer(c, http.StatusOK, board, err)
}
