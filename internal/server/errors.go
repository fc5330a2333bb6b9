package server

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/web/templates"
)

// errInternal is all that a client learns of a failure that is no refusal.
var errInternal = errors.New("internal error; the server's log has the details")

func answerError(err error, c echo.Context) {
	if c.Response().Committed {
		return
	}
	request := c.Request()
	status := http.StatusInternalServerError
	if refused, ok := errors.AsType[*echo.HTTPError](err); ok {
		status, err = refused.Code, fmt.Errorf("%v", refused.Message)
		if err.Error() == http.StatusText(status) {
			err = fmt.Errorf("%s %s: %s", request.Method, request.URL.Path, strings.ToLower(err.Error()))
		}
	} else {
		err = errInternal
	}
	wantsPage := strings.Contains(request.Header.Get(echo.HeaderAccept), "text/html") && !strings.HasPrefix(request.URL.Path, "/api/")
	if !wantsPage || site.Render(c, status, templates.Problem(http.StatusText(status), err.Error())) != nil {
		writeError(c.Response(), status, err)
	}
}

func writeError(w http.ResponseWriter, status int, reason error) {
	w.Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(map[string]string{"error": reason.Error()})
}
