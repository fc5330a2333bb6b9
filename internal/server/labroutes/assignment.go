package labroutes

import (
	"fmt"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
)

type waiver struct {
	Step int `json:"step" doc:"From 1."`
}

type marking struct {
	Step int `json:"step" doc:"From 1."`
	classroom.Mark
}

type extension struct {
	Closes time.Time `json:"closes,omitzero" doc:"Absent for the lab's own closing time."`
}

// assignmentRoutes are the teacher's, about one lab of the class.
func (r *routes) assignmentRoutes() []api.Route {
	const get, put, post = http.MethodGet, http.MethodPut, http.MethodPost
	const student = "/students/:number"
	on := func(handle assignmentHandler) echo.HandlerFunc { return r.asTeacher(onLab(handle)) }
	routes := []api.Route{
		{Method: get, Handler: on(getRoster), Summary: "Get the class's labs, and who is where in one", Gives: classroom.Roster{}},
		{Method: http.MethodDelete, Path: "/lab", Handler: on(deleteLab), Summary: "Remove a lab and all work on it", Gives: nothing{}},
		{Method: put, Path: "/terms", Handler: on(putTerms), Summary: "Set a lab's times, variants and costs", Takes: classroom.Terms{}, Gives: nothing{}},
		{Method: get, Path: "/notes", Handler: on(ofFile(r.sendNotes)), Summary: "Get a lab's notes and worked answers", Gives: lab.Notes{}},
		{Method: get, Path: "/file", Handler: on(ofFile(sendFile)), Summary: "Get a lab's file", Gives: lab.Lab{}},
		{Method: put, Path: "/file", Handler: on(r.putFile), Summary: "Change a running lab's wording, hints and points", Takes: lab.Lab{}, Gives: nothing{}},
		{Method: get, Path: "/worked/:number", Handler: on(ofFile(r.sendWorked)), Summary: "Get the worked answer to a step, as work", Gives: lab.Workspace{}},
		{Method: post, Path: "/waivers", Handler: on(postWaiverForAll), Summary: "Pass a step for everyone", Takes: waiver{}, Gives: nothing{}},

		{Method: get, Path: "/results.csv", Handler: on(getResults), Summary: "Get each student's steps, scores and answers", Gives: csvFile},
		{Method: get, Path: "/analysis", Handler: on(getAnalysis), Summary: "See how the class fared on each step", Gives: []classroom.StepAnalysis{}},
		{Method: get, Path: "/written", Handler: on(getWritten), Summary: "Get the written answers", Gives: []classroom.WrittenStep{}},

		{Method: get, Path: student, Handler: on(r.getStudent), Summary: "Look at a student's work", Gives: classroom.Workspace{}},
		{Method: put, Path: student + "/mark", Handler: on(putMark), Summary: "Mark a written answer", Takes: marking{}, Gives: nothing{}},
		{Method: post, Path: student + "/waivers", Handler: on(postWaiver), Summary: "Pass a step for a student", Takes: waiver{}, Gives: nothing{}},
		{Method: put, Path: student + "/extension", Handler: on(putExtension), Summary: "Give a student a later closing time", Takes: extension{}, Gives: nothing{}},
	}
	for i := range routes {
		routes[i].Query = labQuery
	}
	return routes
}

type assignmentHandler func(echo.Context, *classroom.Assignment) error

func onLab(handle assignmentHandler) teacherHandler {
	return func(c echo.Context, teacher *classroom.Teacher) error {
		a, err := teacher.Assignment(c.Request().Context(), labOf(c))
		if err != nil {
			return err
		}
		return handle(c, a)
	}
}

func ofFile(send func(echo.Context, *lab.Lab) error) assignmentHandler {
	return func(c echo.Context, a *classroom.Assignment) error {
		l, err := a.File(c.Request().Context())
		if err != nil {
			return err
		}
		return send(c, l)
	}
}

func getRoster(c echo.Context, a *classroom.Assignment) error {
	roster, err := a.Roster(c.Request().Context())
	return answer(c, http.StatusOK, roster, err)
}

func deleteLab(c echo.Context, a *classroom.Assignment) error {
	return done(c, a.Remove(c.Request().Context()))
}

func putTerms(c echo.Context, a *classroom.Assignment) error {
	return with(c, func(terms classroom.Terms) error { return a.SetTerms(c.Request().Context(), terms) })
}

func (r *routes) putFile(c echo.Context, a *classroom.Assignment) error {
	l, err := r.readBody(c)
	if err != nil {
		return err
	}
	return done(c, a.Reword(c.Request().Context(), l))
}

func (r *routes) sendWorked(c echo.Context, l *lab.Lab) error {
	step := numberOf(c)
	if step < 1 || step > len(l.Steps) {
		return site.Refuse(http.StatusNotFound, fmt.Errorf("the lab has steps 1 to %d", len(l.Steps)))
	}
	l, err := r.checker.Resolve(c.Request().Context(), l, lab.Draw{})
	if err != nil {
		return err
	}
	work, err := l.WorkedAnswer(step - 1)
	if err != nil {
		return err
	}
	space, err := r.checker.Workspace(c.Request().Context(), l, work, step-1)
	space.Name = fmt.Sprintf("The worked answer to step %d", step)
	return answer(c, http.StatusOK, space, err)
}

func postWaiverForAll(c echo.Context, a *classroom.Assignment) error {
	return with(c, func(w waiver) error { return a.WaiveForAll(c.Request().Context(), w.Step) })
}

func getResults(c echo.Context, a *classroom.Assignment) error {
	file, err := a.Results(c.Request().Context())
	return sendCSV(c, file, err)
}

func getAnalysis(c echo.Context, a *classroom.Assignment) error {
	steps, err := a.ItemAnalysis(c.Request().Context())
	return answer(c, http.StatusOK, steps, err)
}

func getWritten(c echo.Context, a *classroom.Assignment) error {
	steps, err := a.Written(c.Request().Context())
	return answer(c, http.StatusOK, steps, err)
}

func (r *routes) getStudent(c echo.Context, a *classroom.Assignment) error {
	space, err := a.Workspace(c.Request().Context(), numberOf(c))
	return r.sendWorkspace(c, space, err)
}

func putMark(c echo.Context, a *classroom.Assignment) error {
	return with(c, func(m marking) error { return a.Mark(c.Request().Context(), numberOf(c), m.Step, m.Mark) })
}

func postWaiver(c echo.Context, a *classroom.Assignment) error {
	return with(c, func(w waiver) error { return a.Waive(c.Request().Context(), numberOf(c), w.Step) })
}

func putExtension(c echo.Context, a *classroom.Assignment) error {
	return with(c, func(e extension) error { return a.Extend(c.Request().Context(), numberOf(c), e.Closes) })
}
