package linkroutes

import (
	"bytes"
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/sharing/link"
)

// postScenario stores a plain scenario file, which may be gzipped.
func (r routes) postScenario(c echo.Context) error {
	return r.store(c, func(body []byte) (link.Content, error) {
		file, err := rawfile.Read(bytes.NewReader(body), limits.RequestBytes)
		if err != nil {
			return link.Content{}, err
		}
		return link.New(file, nil)
	})
}

// postLink stores a scenario with the page's state.
func (r routes) postLink(c echo.Context) error { return r.store(c, link.Parse) }

func (r routes) store(c echo.Context, parse func([]byte) (link.Content, error)) error {
	var content link.Content
	err := r.withBody(c, func(body []byte) (err error) {
		content, err = parse(body)
		return err
	})
	if err != nil {
		return err
	}
	id, err := r.links.Put(c.Request().Context(), content)
	if err != nil {
		return refuse(id, err)
	}
	return c.JSON(http.StatusOK, map[string]string{"id": id, "url": r.origin(c) + "/s/" + id})
}

func (r routes) origin(c echo.Context) string {
	return cmp.Or(r.site.PublicURL, "http://"+c.Request().Host)
}
