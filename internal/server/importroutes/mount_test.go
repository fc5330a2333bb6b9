package importroutes

import (
	"bytes"
	"compress/gzip"
	"errors"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/api/apitest"
	"github.com/eualab/eualab/internal/server/site"
)

func post(t *testing.T, options string, files ...string) *httptest.ResponseRecorder {
	t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, text := range files {
		w, _ := form.CreateFormFile("file", "points.csv")
		_, _ = w.Write([]byte(text))
	}
	_ = form.WriteField("options", options)
	_ = form.Close()
	e, s := echo.New(), new(site.Site)
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		refusal, _ := errors.AsType[*echo.HTTPError](err)
		_ = c.JSON(refusal.Code, map[string]any{"error": refusal.Message})
	}
	if err := Mount(e, s); err != nil {
		t.Fatal(err)
	}
	request, response := httptest.NewRequest(http.MethodPost, "/api/v1/import", &body), httptest.NewRecorder()
	request.Header.Set(echo.HeaderContentType, form.FormDataContentType())
	apitest.Checked(t, &s.API, e).ServeHTTP(response, request)
	return response
}

func gzipped(text string, times int) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return strings.Repeat(out.String(), times)
}

func TestImport(t *testing.T) {
	const points = "lat,lon\n49.25,-123.125\n"
	for _, c := range []struct {
		options string
		files   []string
		status  int
		want    string
	}{
		{`{"files":[{"kind":"servers"}]}`, []string{gzipped(points, 1)}, 200, `[-123.125,49.25]},"properties":{"kind":"server"`},
		{`{"seed":9}`, []string{points}, 200, "Drawn from seed 9"},
		{`{}`, []string{"51.5,-0.12\n"}, 400, `"option":"order","value":"lat-lon"`},
		{`{"seed":"x"}`, []string{points}, 400, "options: seed"},
		{`{"files":[{"kind":"towers"}]}`, []string{points}, 400, "choose from servers"},
		{`{}`, nil, 400, "at least one file"},
		{`{}`, slices.Repeat([]string{points}, limits.ImportFiles+1), 400, "more than 16 files"},
		{`{}`, []string{gzipped(strings.Repeat("\n", 1<<20), limits.RequestBytes>>20+1)}, 400, "unpacks to more than 64 MB"},
		{`{}`, []string{"lat,lon\n" + strings.Repeat("1,2\n", limits.LiveUsers+1)}, 400, "more than 200000 users"},
	} {
		if got := post(t, c.options, c.files...); got.Code != c.status || !strings.Contains(got.Body.String(), c.want) {
			t.Errorf("got %d %.300s, want %d with %q", got.Code, got.Body, c.status, c.want)
		}
	}
}
