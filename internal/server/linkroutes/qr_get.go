package linkroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/site"
)

func getQR(c echo.Context) error {
	picture, err := drawQR(c.QueryParam("text"))
	if err != nil {
		return site.BadRequest(err)
	}
	return c.Blob(http.StatusOK, "image/svg+xml", []byte(picture))
}
