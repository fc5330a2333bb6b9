package server

import (
	"cmp"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/metrics"
	"github.com/eualab/eualab/web/static"
)

// statusAbandoned is nginx's status for a request whose client left before the answer.
const statusAbandoned = 499

// observe logs and counts each request by its route's pattern. Paths, queries, headers and
// the wording of refusals stay out, since any of them may hold a key, a code or a nickname.
func observe(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		began := time.Now()
		err := next(c)
		if err != nil {
			c.Error(err)
		}
		request, route, status := c.Request(), cmp.Or(c.Path(), "none"), c.Response().Status
		message, level := "request", slog.LevelInfo
		switch {
		case status == http.StatusInternalServerError && request.Context().Err() != nil:
			status = statusAbandoned
		case status == http.StatusInternalServerError:
			message, level = "request failed", slog.LevelError
		case status >= http.StatusBadRequest:
			message, level = "request refused", slog.LevelWarn
			metrics.Refused(strings.ReplaceAll(strings.ToLower(http.StatusText(status)), " ", "_"))
		case route == static.Prefix+"*" || route == "/healthz" || route == "/metrics":
			level = slog.LevelDebug
		case route == "/ws":
			message, status = "socket closed", http.StatusSwitchingProtocols
		}
		metrics.Answered(route, status)
		facts := []any{"method", request.Method, "route", route, "status", status, "ms", time.Since(began).Milliseconds()}
		if level == slog.LevelError {
			facts = append(facts, "error", err)
		}
		slog.Log(request.Context(), level, message, facts...)
		return nil
	}
}
