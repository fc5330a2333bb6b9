package linkroutes

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
)

// idOf overlooks capitals, and the punctuation that a sentence leaves on a link's end.
func idOf(c echo.Context) string {
	id := c.Param("id")
	if plain, err := url.PathUnescape(id); err == nil {
		id = plain
	}
	return strings.ToLower(strings.TrimRight(id, `.,;:!?)]>'" `))
}

// getPage answers with the map, which then asks for the link's content.
func (r routes) getPage(c echo.Context) error {
	if err := r.links.Check(c.Request().Context(), idOf(c)); err != nil {
		// A course page's frame shows the reason too.
		c.Response().Header().Set(echo.HeaderContentSecurityPolicy, r.site.Policy("*"))
		return refuse(idOf(c), err)
	}
	return r.site.MapPage(c)
}

func (r routes) getScenario(c echo.Context) error {
	content, err := r.links.Get(c.Request().Context(), idOf(c), r.site.Claim(c).Add)
	if err != nil {
		return refuse(idOf(c), err)
	}
	return c.Blob(http.StatusOK, "application/geo+json", content.Scenario)
}

func (r routes) getLink(c echo.Context) error {
	content, err := r.links.Get(c.Request().Context(), idOf(c), r.site.Claim(c).Add)
	if err != nil {
		return refuse(idOf(c), err)
	}
	return c.JSON(http.StatusOK, content)
}
