package labroutes

import (
	"cmp"
	"net"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// added names a new lab of a class.
type added struct {
	Lab int `json:"lab"`
}

// teacherRoutes are about the class as a whole.
func (r *routes) teacherRoutes() []api.Route {
	const get, put, post, remove = http.MethodGet, http.MethodPut, http.MethodPost, http.MethodDelete
	const student = "/students/:number"
	as := r.asTeacher
	return []api.Route{
		{Method: http.MethodPatch, Handler: as(patchClass), Query: labQuery, Summary: "Set the class's name and switches", Takes: classroom.Change{}, Gives: classroom.Roster{}},
		{Method: remove, Handler: as(deleteClass), Summary: "Delete the class, with all its work and names", Gives: nothing{}},
		{Method: post, Path: "/lab", Handler: as(r.postLab), Status: http.StatusCreated, Summary: "Add a lab", Takes: labRequest{}, Gives: added{}},

		{Method: remove, Path: student, Handler: as(deleteStudent), Summary: "Remove a student and their work", Gives: nothing{}},
		{Method: put, Path: student + "/identity", Handler: as(putIdentity), Summary: "Set a student's name and number", Takes: classroom.Identity{}, Gives: nothing{}},
		{Method: post, Path: student + "/key", Handler: as(postKey), Summary: "Replace a student's key", Gives: classroom.Pass{}},

		{Method: get, Path: "/marks", Handler: as(getRegister), Summary: "Get every student's marks for every lab", Gives: classroom.Register{}},
		{Method: get, Path: "/marks.csv", Handler: as(exporting(classroom.Register.CSV)), Summary: "Get the marks as CSV", Gives: csvFile},
		{Method: put, Path: "/gradebook", Handler: as(putGradebook), Summary: "Load a gradebook of Moodle or Canvas as the list of students", Takes: csvFile, Gives: classroom.Register{}},
		{Method: get, Path: "/gradebook", Handler: as(exporting(classroom.Register.GradebookFile)), Summary: "Get the gradebook back, with a column for each lab", Gives: csvFile},
		{Method: remove, Path: "/gradebook", Handler: as(deleteGradebook), Summary: "Delete the gradebook", Gives: nothing{}},
		{Method: post, Path: "/invitations", Handler: as(r.postInvitations), Summary: "Enrol those in the gradebook who have not joined, and get their personal links", Gives: csvFile},
	}
}

func (r *routes) postClass(c echo.Context, l *lab.Lab, request labRequest) error {
	pass, err := r.school.Open(c.Request().Context(), c.RealIP(), request.Name, request.task(l))
	return answer(c, http.StatusCreated, pass, err)
}

type teacherHandler func(echo.Context, *classroom.Teacher) error

func (r *routes) asTeacher(handle teacherHandler) echo.HandlerFunc {
	return func(c echo.Context) error {
		teacher, err := r.school.Teacher(c.Request().Context(), c.RealIP(), passOf(c))
		if err != nil {
			return err
		}
		return handle(c, teacher)
	}
}

func patchClass(c echo.Context, teacher *classroom.Teacher) error {
	var change classroom.Change
	if err := site.ReadJSON(c, smallBody, &change); err != nil {
		return err
	}
	if err := teacher.Set(c.Request().Context(), change); err != nil {
		return err
	}
	return onLab(getRoster)(c, teacher)
}

func deleteClass(c echo.Context, teacher *classroom.Teacher) error {
	return done(c, teacher.Delete(c.Request().Context()))
}

func (r *routes) postLab(c echo.Context, teacher *classroom.Teacher) error {
	return r.withLab(func(c echo.Context, l *lab.Lab, request labRequest) error {
		number, err := teacher.Assign(c.Request().Context(), request.task(l))
		return answer(c, http.StatusCreated, added{number}, err)
	})(c)
}

func deleteStudent(c echo.Context, teacher *classroom.Teacher) error {
	return done(c, teacher.Remove(c.Request().Context(), numberOf(c)))
}

func putIdentity(c echo.Context, teacher *classroom.Teacher) error {
	return with(c, func(identity classroom.Identity) error {
		return teacher.Identify(c.Request().Context(), numberOf(c), identity)
	})
}

func postKey(c echo.Context, teacher *classroom.Teacher) error {
	pass, err := teacher.Reissue(c.Request().Context(), numberOf(c))
	return answer(c, http.StatusOK, pass, err)
}

func getRegister(c echo.Context, teacher *classroom.Teacher) error {
	register, err := teacher.Register(c.Request().Context())
	return answer(c, http.StatusOK, register, err)
}

func exporting(write func(classroom.Register) ([]byte, error)) teacherHandler {
	return func(c echo.Context, teacher *classroom.Teacher) error {
		var file []byte
		register, err := teacher.Register(c.Request().Context())
		if err == nil {
			file, err = write(register)
		}
		if err != nil {
			return err
		}
		// No charset: a gradebook keeps the encoding that it came in.
		return c.Blob(http.StatusOK, csvFile.Type, file)
	}
}

func putGradebook(c echo.Context, teacher *classroom.Teacher) error {
	file, err := readFile(c, limits.GradebookBytes)
	if err == nil {
		err = teacher.SetGradebook(c.Request().Context(), file)
	}
	if err != nil {
		return err
	}
	return getRegister(c, teacher)
}

func deleteGradebook(c echo.Context, teacher *classroom.Teacher) error {
	return done(c, teacher.RemoveGradebook(c.Request().Context()))
}

func (r *routes) postInvitations(c echo.Context, teacher *classroom.Teacher) error {
	origin := cmp.Or(r.site.PublicURL, c.Scheme()+"://"+c.Request().Host)
	if host, _, _ := net.SplitHostPort(c.Request().Host); host == "localhost" || net.ParseIP(host).IsLoopback() {
		origin = cmp.Or(r.site.PublicURL, r.site.NetworkURL, origin)
	}
	file, err := teacher.Invite(c.Request().Context(), func(pass classroom.Pass) string { return origin + "/course/" + pass.Code + "#" + pass.Key })
	return sendCSV(c, file, err)
}
