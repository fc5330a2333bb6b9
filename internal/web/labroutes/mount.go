// Package labroutes holds the lab routes.
package labroutes

import (
	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/web/site"
)

// Mount adds the routes.
func Mount(_ *echo.Echo, _ *site.Site) error { return nil }
