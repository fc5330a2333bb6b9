package server

import (
	"net/http"
	"regexp"
	"strings"
	"testing"
)

func TestStaticFilesRevalidateByWeakComparison(t *testing.T) {
	url := start(t) + "/static/icon.svg"
	first, _ := call(http.MethodGet, url, "")
	tag := strings.TrimPrefix(first.Header.Get("ETag"), "W/")
	for held, want := range map[string]int{
		tag: http.StatusNotModified, "W/" + tag: http.StatusNotModified, `"old", W/` + tag: http.StatusNotModified,
		"*": http.StatusNotModified, `W/"old"`: http.StatusOK, tag[:5] + `"`: http.StatusOK,
	} {
		if again, _ := call(http.MethodGet, url, "", "If-None-Match", held); again.StatusCode != want {
			t.Errorf("%s: got %d, want %d", held, again.StatusCode, want)
		}
	}
}

func TestOnlyAddressesThatChangeWithTheContentAreKeptForEver(t *testing.T) {
	url := start(t)
	lasting := map[string]bool{"/static/icon.svg": false, "/static/icon.svg?v=old": false}
	for _, page := range []string{"/", "/labs", "/join", "/experiments", "/missing"} {
		_, html := call(http.MethodGet, url+page, "", "Accept", "text/html")
		wantAll(t, html, `href="/static/built/`)
		for _, match := range regexp.MustCompile(`"(/static/[^"]+)"`).FindAllStringSubmatch(html, -1) {
			lasting[match[1]] = true
		}
	}
	for path, want := range lasting {
		response, _ := call(http.MethodGet, url+path, "")
		if caching := response.Header.Get("Cache-Control"); response.StatusCode != http.StatusOK || strings.Contains(caching, "immutable") != want {
			t.Errorf("%s: %d, %q", path, response.StatusCode, caching)
		}
	}
	if stale, _ := call(http.MethodGet, url+"/static/built/map/map-OLD.js", ""); stale.StatusCode != http.StatusNotFound {
		t.Errorf("another build's bundle: %d", stale.StatusCode)
	}
}

func TestOnlyClientsThatAcceptGzipGetIt(t *testing.T) {
	url := start(t) + "/static/icon.svg"
	for accepted, want := range map[string]string{"br, gzip": "\x1f\x8b", "gzip; q=0.5": "\x1f\x8b", "gzip;q=0": "<svg", "identity": "<svg"} {
		if _, body := call(http.MethodGet, url, "", "Accept-Encoding", accepted); !strings.HasPrefix(body, want) {
			t.Errorf("%s: got %.10q", accepted, body)
		}
	}
}
