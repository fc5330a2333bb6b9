package server

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"path"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/web/static"
)

// contentTypes are fixed here because Windows takes them from its registry, where .js may be text/plain.
var contentTypes = map[string]string{
	".js":  "text/javascript; charset=utf-8",
	".css": "text/css; charset=utf-8",
	".svg": "image/svg+xml",
}

// getStaticFile has browsers revalidate by content, so an upgrade never mixes old modules with new.
func getStaticFile(c echo.Context) error {
	name := c.Param("*")
	contentType, served := contentTypes[path.Ext(name)]
	content, err := fs.ReadFile(static.Files, name)
	if !served || err != nil {
		return echo.ErrNotFound
	}
	sum := sha256.Sum256(content)
	tag := fmt.Sprintf(`"%x"`, sum[:8])
	c.Response().Header().Set("ETag", tag)
	c.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	if c.Request().Header.Get("If-None-Match") == tag {
		return c.NoContent(http.StatusNotModified)
	}
	return c.Blob(http.StatusOK, contentType, content)
}
