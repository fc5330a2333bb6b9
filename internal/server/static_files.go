package server

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/web/static"
)

// getStaticFile lets browsers keep for ever what is addressed by its content. They
// revalidate the rest, so an upgrade never mixes old files with new.
func getStaticFile(c echo.Context) error {
	asset, err := static.Find(c.Param("*"))
	if errors.Is(err, fs.ErrNotExist) {
		return echo.ErrNotFound
	} else if err != nil {
		return err
	}
	request, header := c.Request(), c.Response().Header()
	// The tag is weak, as it stands for the gzipped and the plain form alike.
	tag := `"` + asset.Digest + `"`
	header.Set("ETag", "W/"+tag)
	header.Set(echo.HeaderVary, echo.HeaderAcceptEncoding)
	header.Set(echo.HeaderCacheControl, "no-cache")
	if asset.Fingerprinted || c.QueryParam("v") == asset.Digest {
		header.Set(echo.HeaderCacheControl, "max-age=31536000, immutable")
	}
	if holdsTag(request, tag) {
		return c.NoContent(http.StatusNotModified)
	}
	if acceptsGzip(request) {
		header.Set(echo.HeaderContentEncoding, "gzip")
		header.Set(echo.HeaderContentLength, strconv.Itoa(len(asset.Gzipped)))
		return c.Blob(http.StatusOK, asset.MediaType, asset.Gzipped)
	}
	plain, err := gzip.NewReader(bytes.NewReader(asset.Gzipped))
	if err != nil {
		return err
	}
	return c.Stream(http.StatusOK, asset.MediaType, plain)
}

// holdsTag reports whether If-None-Match lists the tag. It compares weakly, as HTTP
// prescribes: a proxy that compresses an answer marks its tag with W/.
func holdsTag(r *http.Request, tag string) bool {
	for _, held := range listOf(r, "If-None-Match") {
		if held == "*" || strings.TrimPrefix(held, "W/") == tag {
			return true
		}
	}
	return false
}

func acceptsGzip(r *http.Request) bool {
	for _, accepted := range listOf(r, echo.HeaderAcceptEncoding) {
		if coding, weight, weighted := strings.Cut(accepted, ";q="); coding == "gzip" {
			return !weighted || strings.Trim(weight, "0.") != ""
		}
	}
	return false
}

// listOf gives the items of a header that is a list, without spaces.
func listOf(r *http.Request, header string) []string {
	return strings.Split(strings.ReplaceAll(strings.Join(r.Header.Values(header), ","), " ", ""), ",")
}
