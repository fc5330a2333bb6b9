package server

import (
	"net/http"
	"strings"

	"github.com/klauspost/compress/gzhttp"

	"github.com/eualab/eualab/web/static"
)

// compressed gzips what pages fetch, such as a scenario, which shrinks to a tenth. Assets are gzipped
// already. Answers that hand out keys are to POST, and stay plain so that their length tells nothing.
func compressed(plain http.Handler) http.Handler {
	wrap, _ := gzhttp.NewWrapper(gzhttp.EnableZstd(false)) // the option is valid
	gzipped := wrap(plain)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet && r.URL.Path != "/ws" && !strings.HasPrefix(r.URL.Path, static.Prefix) {
			gzipped.ServeHTTP(w, r)
		} else {
			plain.ServeHTTP(w, r)
		}
	})
}
