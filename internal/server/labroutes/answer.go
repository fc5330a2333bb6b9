package labroutes

import (
	"cmp"
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
)

var statuses = map[error]int{
	classroom.ErrNickname:    http.StatusBadRequest,
	classroom.ErrNoAccess:    http.StatusForbidden,
	classroom.ErrSealed:      http.StatusForbidden,
	classroom.ErrLocked:      http.StatusForbidden,
	classroom.ErrNoClass:     http.StatusNotFound,
	classroom.ErrNoStudent:   http.StatusNotFound,
	classroom.ErrNoLab:       http.StatusNotFound,
	classroom.ErrNoGradebook: http.StatusNotFound,
	classroom.ErrNotOpen:     http.StatusLocked,
	lab.ErrNoDraw:            http.StatusUnprocessableEntity,
	lab.ErrNotWording:        http.StatusUnprocessableEntity,
	admission.ErrBusy:        http.StatusServiceUnavailable,
	classroom.ErrTaken:       http.StatusConflict,
	classroom.ErrClassFull:   http.StatusConflict,
	classroom.ErrPaused:      http.StatusLocked,
	classroom.ErrGuessing:    http.StatusTooManyRequests,
	classroom.ErrTooFast:     http.StatusTooManyRequests,
	classroom.ErrTooMany:     http.StatusInsufficientStorage,
	store.ErrFull:            http.StatusInsufficientStorage,
	lab.ErrTooSlow:           http.StatusServiceUnavailable,
}

// private keeps an answer out of caches, and gives each refusal its status.
func private(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
		err := next(c)
		if err == nil {
			return nil
		}
		switch {
		case errors.As(err, new(lab.Forbidden)), errors.As(err, new(lab.Faulty)):
			return site.Refuse(http.StatusUnprocessableEntity, err)
		case errors.As(err, new(classroom.Invalid)):
			return site.BadRequest(err)
		}
		for refusal, status := range statuses {
			if errors.Is(err, refusal) {
				if status == http.StatusTooManyRequests {
					c.Response().Header().Set(echo.HeaderRetryAfter, "60")
				}
				return site.Refuse(status, err)
			}
		}
		return err
	}
}

// answer sends a value as JSON, unless there is an error.
func answer(c echo.Context, status int, value any, err error) error {
	if err != nil {
		return err
	}
	return c.JSON(status, value)
}

// nothing is the answer to a change that has no more to say.
type nothing = struct{}

func done(c echo.Context, err error) error { return answer(c, http.StatusOK, nothing{}, err) }

var csvFile = api.Media{Type: "text/csv"}

func sendCSV(c echo.Context, file []byte, err error) error {
	if err != nil {
		return err
	}
	return c.Blob(http.StatusOK, "text/csv; charset=utf-8", file)
}

// smallBody is ample for anything but a lab, work or a gradebook.
const smallBody = 32 << 10

// with reads a small body, and hands it to a change.
func with[Body any](c echo.Context, change func(Body) error) error {
	var body Body
	if err := site.ReadJSON(c, smallBody, &body); err != nil {
		return err
	}
	return done(c, change(body))
}

func readFile(c echo.Context, limit int64) ([]byte, error) {
	file, err := io.ReadAll(http.MaxBytesReader(c.Response(), c.Request().Body, limit))
	if err != nil {
		return nil, site.BadRequest(err)
	}
	return file, nil
}

func page(content templ.Component) echo.HandlerFunc {
	return func(c echo.Context) error { return site.Render(c, http.StatusOK, content) }
}

// keyHeader leaves Authorization to a proxy's Basic login. An address would end up in logs and on the projector.
const keyHeader = "X-Class-Key"

func passOf(c echo.Context) classroom.Pass {
	header := c.Request().Header
	key := header.Get(keyHeader)
	if key == "" {
		key = strings.TrimPrefix(header.Get(echo.HeaderAuthorization), "Bearer ")
	}
	return classroom.Pass{Code: c.Param("code"), Key: key}
}

var labQuery = []api.Param{{Name: "lab", About: "The lab's number in the class. By default, the first lab.", Type: 0}}

// labOf is 0 for the first lab, and -1, which no lab has, if the query holds something else than a number.
func labOf(c echo.Context) int {
	number, err := strconv.Atoi(cmp.Or(c.QueryParam("lab"), "0"))
	if err != nil {
		return -1
	}
	return number
}

// numberOf is 0, which no student or step has, if the path holds no number.
func numberOf(c echo.Context) int {
	number, _ := strconv.Atoi(c.Param("number"))
	return number
}
