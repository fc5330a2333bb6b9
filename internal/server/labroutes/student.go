package labroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// smallBody is ample for a nickname or the teacher's switches.
const smallBody = 4096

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

func getStatus(c echo.Context, student *classroom.Student) error {
	return c.JSON(http.StatusOK, map[string]bool{"paused": student.Paused})
}

func getWork(c echo.Context, student *classroom.Student) error {
	workspace, err := student.Workspace(c.Request().Context())
	return answer(c, http.StatusOK, workspace, err)
}

func putWork(c echo.Context, student *classroom.Student) error {
	var work lab.Work
	if err := site.ReadJSON(c, limits.LabBytes, &work); err != nil {
		return err
	}
	report, err := student.Save(c.Request().Context(), work)
	return answer(c, http.StatusOK, report, err)
}
