package experimentroutes

import (
	"bytes"
	"fmt"
	"net/http"
	"path"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/experiment/report"
	"github.com/eualab/eualab/internal/server/site"
)

var contentTypes = map[string]string{
	".csv": "text/csv; charset=utf-8", ".html": echo.MIMETextHTMLCharsetUTF8, ".json": echo.MIMEApplicationJSON,
	".svg": "image/svg+xml", ".png": "image/png", ".pdf": "application/pdf", ".zip": "application/zip",
	".geojson": "application/geo+json",
}

// getFile makes one output from the runs so far.
func (r *registry) getFile(c echo.Context, e *entry) error {
	name := c.Param("name")
	content, err := r.render(c, e, name)
	if err != nil {
		return err
	}
	// The name is one of the report's own, which need no escaping.
	c.Response().Header().Set(echo.HeaderContentDisposition, `attachment; filename="`+name+`"`)
	return c.Blob(http.StatusOK, contentTypes[path.Ext(name)], content)
}

// render fills a buffer, so that a slow download keeps nobody else from drawing.
func (r *registry) render(c echo.Context, e *entry, name string) ([]byte, error) {
	if err := r.drawing.Acquire(c.Request().Context(), 1); err != nil {
		return nil, err
	}
	defer r.drawing.Release(1)
	results := report.New(e.table, r.machine.Algorithms)
	var names []string
	for _, file := range append(results.Files(), report.File{Name: "results.zip", Write: results.WriteZip}) {
		if file.Name == name {
			var content bytes.Buffer
			err := file.Write(&content)
			return content.Bytes(), err
		}
		names = append(names, file.Name)
	}
	return nil, site.Refuse(http.StatusNotFound, fmt.Errorf("there is no file %q; choose from %s", name, strings.Join(names, ", ")))
}
