package labroutes

import (
	"errors"
	"net/http"
	"strconv"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/teaching/classroom"
	"github.com/eualab/eualab/internal/teaching/lab"
)

var statuses = map[error]int{
	classroom.ErrNickname:  http.StatusBadRequest,
	classroom.ErrNoAccess:  http.StatusForbidden,
	classroom.ErrSealed:    http.StatusForbidden,
	classroom.ErrLocked:    http.StatusForbidden,
	classroom.ErrNoClass:   http.StatusNotFound,
	classroom.ErrNoStudent: http.StatusNotFound,
	classroom.ErrTaken:     http.StatusConflict,
	classroom.ErrClassFull: http.StatusConflict,
	classroom.ErrPaused:    http.StatusLocked,
	classroom.ErrGuessing:  http.StatusTooManyRequests,
	classroom.ErrTooFast:   http.StatusTooManyRequests,
	classroom.ErrTooMany:   http.StatusInsufficientStorage,
	store.ErrFull:          http.StatusInsufficientStorage,
	lab.ErrTooSlow:         http.StatusServiceUnavailable,
}

// private keeps an answer out of caches, and gives each refusal its status.
func private(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
		err := next(c)
		if _, forbidden := errors.AsType[lab.Forbidden](err); forbidden {
			return site.Refuse(http.StatusUnprocessableEntity, err)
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

func page(content templ.Component) echo.HandlerFunc {
	return func(c echo.Context) error { return site.Render(c, http.StatusOK, content) }
}

// passOf reads the key from a header: an address would end up in logs and on the projector.
func passOf(c echo.Context) classroom.Pass {
	key, _ := strings.CutPrefix(c.Request().Header.Get(echo.HeaderAuthorization), "Bearer ")
	return classroom.Pass{Code: c.Param("code"), Key: key}
}

// numberOf is 0, which no student or step has, if the path holds no number.
func numberOf(c echo.Context) int {
	number, _ := strconv.Atoi(c.Param("number"))
	return number
}
