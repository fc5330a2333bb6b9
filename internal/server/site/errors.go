package site

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/server/admission"
)

// Refuse makes the error that a handler returns to answer with this status and
// {"error": …}, or with an error page where a browser asked for a page.
func Refuse(status int, reason error) error {
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](reason); ok {
		status, reason = http.StatusRequestEntityTooLarge, fmt.Errorf("the request is larger than the limit of %s", rawfile.Size(int(tooLarge.Limit)))
	}
	if errors.Is(reason, os.ErrDeadlineExceeded) {
		status, reason = http.StatusRequestTimeout, fmt.Errorf("the request took more than %g s to arrive, which is the limit", limits.RequestTime.Seconds())
	}
	if errors.Is(reason, admission.ErrBusy) {
		status = http.StatusServiceUnavailable
	}
	return echo.NewHTTPError(status, reason.Error())
}

// BadRequest is [Refuse] with status 400.
func BadRequest(reason error) error { return Refuse(http.StatusBadRequest, reason) }

// ReadJSON decodes a request body of at most limit bytes. Its error is ready to return.
func ReadJSON(c echo.Context, limit int64, into any) error {
	data, err := io.ReadAll(http.MaxBytesReader(c.Response(), c.Request().Body, limit))
	if err == nil {
		err = jsonerror.Decode(data, into)
	}
	if err != nil {
		return BadRequest(err)
	}
	return nil
}
