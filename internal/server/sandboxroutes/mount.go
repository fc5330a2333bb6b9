// Package sandboxroutes serves what a page needs to run "My algorithm" apart from itself.
package sandboxroutes

import (
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/plugin"
	"github.com/eualab/eualab/web/static"
)

// Mount adds the routes.
func Mount(e *echo.Echo, _ *site.Site) error {
	script, err := fs.ReadFile(static.Files, "js/sandbox/frame.js")
	e.GET("/sandbox", getFrame(script))
	e.GET("/sandbox/python", getPython)
	return err
}

// getFrame serves a page without an origin, so without storage, whose policy allows no address at all.
// Its worker inherits both. The policy is in the markup too, in case a proxy replaces the header.
func getFrame(script []byte) echo.HandlerFunc {
	digest := sha256.Sum256(script)
	policy := fmt.Sprintf("default-src 'none'; script-src 'sha256-%s' 'unsafe-eval' blob:; worker-src blob:; base-uri 'none'; form-action 'none'",
		base64.StdEncoding.EncodeToString(digest[:]))
	page := fmt.Sprintf(`<!DOCTYPE html><html lang="en"><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="%s">`+
		`<title>Sandbox</title><script>%s</script></html>`, policy, script)
	return func(c echo.Context) error {
		c.Response().Header().Set(echo.HeaderContentSecurityPolicy, policy+"; sandbox allow-scripts")
		c.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
		return c.HTML(http.StatusOK, page)
	}
}

// runtimeFile is one that the page fetches on the worker's behalf. Bytes is its size before compression.
type runtimeFile struct {
	Name  string `json:"name"`
	URL   string `json:"url"`
	Bytes int64  `json:"bytes"`
}

var errNoPython = errors.New("this build of EUA Lab has no Python for the browser; choose JavaScript, or start it with npm start")

func getPython(c echo.Context) error {
	const folder = "vendor/pyodide"
	entries, err := fs.ReadDir(static.Files, folder)
	if err != nil {
		return site.Refuse(http.StatusNotFound, errNoPython)
	}
	var files []runtimeFile
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil {
			return err
		}
		files = append(files, runtimeFile{entry.Name(), static.URL(folder + "/" + entry.Name()), info.Size()})
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	return c.JSON(http.StatusOK, map[string]any{"files": files, "adapter": plugin.Adapter})
}
