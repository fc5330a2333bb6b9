package linkroutes

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/sharing/link"
)

type shortLink struct {
	ID  string `json:"id"`
	URL string `json:"url"`
}

// postScenario stores a plain scenario file, which may be gzipped.
func (r routes) postScenario(c echo.Context) error {
	return r.store(c, func(body []byte) (link.Content, error) {
		size, err := rawfile.UnpackedSize(body, limits.RequestBytes)
		if err == nil {
			err = r.site.Claim(c).Add(size)
		}
		if err == nil {
			body, err = rawfile.Unpack(body, limits.RequestBytes)
		}
		if err != nil {
			return link.Content{}, err
		}
		return link.New(body, nil)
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
	return c.JSON(http.StatusOK, shortLink{ID: id, URL: r.origin(c) + "/s/" + id})
}

func (r routes) origin(c echo.Context) string {
	return cmp.Or(r.site.PublicURL, "http://"+c.Request().Host)
}
