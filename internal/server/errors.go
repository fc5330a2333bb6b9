package server

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/web/templates"
)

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
	} else if request.Context().Err() == nil {
		slog.Error("request failed", "route", c.Path(), "error", err)
	}
	if strings.Contains(request.Header.Get(echo.HeaderAccept), "text/html") && !strings.HasPrefix(request.URL.Path, "/api/") {
		_ = site.Render(c, status, templates.Problem(http.StatusText(status), err.Error()))
		return
	}
	writeError(c.Response(), status, err)
}

func writeError(w http.ResponseWriter, status int, reason error) {
	w.Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(map[string]string{"error": reason.Error()})
}
