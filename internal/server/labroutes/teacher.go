package labroutes

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
)

type teacherHandler func(echo.Context, *classroom.Teacher) error

func (r *routes) postClass(c echo.Context, l *lab.Lab, request labRequest) error {
	// A lab that cannot be checked should fail for the teacher now, and not for the class later.
	if _, err := r.checker.Resolve(c.Request().Context(), l, lab.Draw{}); err != nil {
		return err
	}
	pass, err := r.school.Open(c.Request().Context(), c.RealIP(), l, request.Keys)
	return answer(c, http.StatusCreated, pass, err)
}

func (r *routes) asTeacher(handle teacherHandler) echo.HandlerFunc {
	return func(c echo.Context) error {
		teacher, err := r.school.Teacher(c.Request().Context(), c.RealIP(), passOf(c))
		if err != nil {
			return err
		}
		return handle(c, teacher)
	}
}

func ofClassLab(send func(echo.Context, *lab.Lab) error) teacherHandler {
	return func(c echo.Context, teacher *classroom.Teacher) error {
		l, err := teacher.Lab(c.Request().Context())
		if err != nil {
			return err
		}
		return send(c, l)
	}
}

func getRoster(c echo.Context, teacher *classroom.Teacher) error {
	roster, err := teacher.Roster(c.Request().Context())
	return answer(c, http.StatusOK, roster, err)
}

func patchClass(c echo.Context, teacher *classroom.Teacher) error {
	var change classroom.Change
	if err := site.ReadJSON(c, smallBody, &change); err != nil {
		return err
	}
	if err := teacher.Set(c.Request().Context(), change); err != nil {
		return err
	}
	return getRoster(c, teacher)
}

func deleteClass(c echo.Context, teacher *classroom.Teacher) error {
	return answer(c, http.StatusOK, struct{}{}, teacher.Delete(c.Request().Context()))
}

func getResults(c echo.Context, teacher *classroom.Teacher) error {
	file, err := teacher.Results(c.Request().Context())
	if err != nil {
		return err
	}
	return c.Blob(http.StatusOK, "text/csv; charset=utf-8", file)
}

func getStudent(c echo.Context, teacher *classroom.Teacher) error {
	workspace, err := teacher.StudentWorkspace(c.Request().Context(), numberOf(c))
	return answer(c, http.StatusOK, workspace, err)
}

func deleteStudent(c echo.Context, teacher *classroom.Teacher) error {
	return answer(c, http.StatusOK, struct{}{}, teacher.Remove(c.Request().Context(), numberOf(c)))
}

func (r *routes) sendWorked(c echo.Context, l *lab.Lab) error {
	step := numberOf(c)
	if step < 1 || step > len(l.Steps) {
		return site.Refuse(http.StatusNotFound, fmt.Errorf("the lab has steps 1 to %d", len(l.Steps)))
	}
	work, err := l.WorkedAnswer(step - 1)
	if err != nil {
		return err
	}
	workspace, err := r.checker.Workspace(c.Request().Context(), l, work, step-1)
	workspace.Name = fmt.Sprintf("The worked answer to step %d", step)
	return answer(c, http.StatusOK, workspace, err)
}
