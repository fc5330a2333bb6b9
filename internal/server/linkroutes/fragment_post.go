package linkroutes

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/sharing/link"
)

type selfContainedLink struct {
	Fragment string `json:"fragment"`
	URL      string `json:"url"`
}

// postPack makes a self-contained link, and stores nothing.
func (r routes) postPack(c echo.Context) error {
	var fragment string
	err := r.withBody(c, func(body []byte) error {
		content, err := link.Parse(body)
		if err == nil {
			fragment, err = link.Pack(content)
		}
		return err
	})
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, selfContainedLink{Fragment: fragment, URL: r.origin(c) + "/#" + fragment})
}

// postUnpack reads a self-contained link, given as plain text.
func (r routes) postUnpack(c echo.Context) error {
	var content link.Content
	err := r.withBody(c, func(body []byte) error {
		text, _, err := rawfile.Text(body)
		if err == nil {
			content, err = link.Unpack(string(text), r.site.Claim(c).Add)
		}
		return err
	})
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, content)
}
