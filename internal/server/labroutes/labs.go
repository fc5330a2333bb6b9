package labroutes

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/internal/teaching/lab/builtin"
)

// ownLab is the page for a lab that the browser holds.
const ownLab = "own"

// labRequest is about a built-in lab, or one that it brings. Someone who works
// alone keeps their own work and progress, and the server stores nothing.
type labRequest struct {
	ID   string          `json:"id"`
	File json.RawMessage `json:"lab"`
	// Keys are those of the classes that the sender teaches.
	Keys []string `json:"keys"`
	Work lab.Work `json:"work"`
	Done int      `json:"done"`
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

func (r *routes) withLab(handle func(echo.Context, *lab.Lab, labRequest) error) echo.HandlerFunc {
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

func getGoals(c echo.Context) error { return c.JSON(http.StatusOK, lab.Kinds()) }

// postRead takes a lab file as it is on someone's disk, and answers with its plain form.
func (r *routes) postRead(c echo.Context) error {
	file, err := io.ReadAll(io.LimitReader(c.Request().Body, limits.LabBytes+1))
	if err != nil {
		return site.BadRequest(err)
	}
	l, err := r.read(file)
	if err != nil {
		return err
	}
	return sendFile(c, l)
}

func (r *routes) postOpen(c echo.Context, l *lab.Lab, _ labRequest) error {
	l, err := r.checker.Resolve(c.Request().Context(), l, lab.Draw{})
	if err != nil {
		return err
	}
	workspace, err := r.checker.Workspace(c.Request().Context(), l, l.Start(), 0)
	return answer(c, http.StatusOK, workspace, err)
}

func (r *routes) postCheck(c echo.Context, l *lab.Lab, request labRequest) error {
	l, err := r.checker.Resolve(c.Request().Context(), l, lab.Draw{})
	if err != nil {
		return err
	}
	report, err := r.checker.Check(c.Request().Context(), l, request.Work, request.Done)
	return answer(c, http.StatusOK, report, err)
}

func sendNotes(c echo.Context, l *lab.Lab) error { return c.JSON(http.StatusOK, l.TeacherNotes()) }

func sendFile(c echo.Context, l *lab.Lab) error {
	file, err := l.File()
	if err != nil {
		return err
	}
	return c.JSONBlob(http.StatusOK, file)
}
