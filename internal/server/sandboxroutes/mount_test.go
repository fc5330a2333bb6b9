package sandboxroutes

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/web/static"
)

func TestABuildWithoutPythonSaysSoAndStillHasTheSandbox(t *testing.T) {
	built := static.Files
	t.Cleanup(func() { static.Files = built })
	static.Files = fstest.MapFS{"js/sandbox/frame.js": {Data: []byte("start()")}}
	e := echo.New()
	if err := Mount(e, nil); err != nil {
		t.Fatal(err)
	}
	get := func(path string) *httptest.ResponseRecorder {
		answer := httptest.NewRecorder()
		e.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, path, nil))
		return answer
	}
	if python := get("/sandbox/python"); python.Code != http.StatusNotFound || !strings.Contains(python.Body.String(), "has no Python") {
		t.Errorf("%d %s", python.Code, python.Body)
	}
	policy := get("/sandbox").Header().Get(echo.HeaderContentSecurityPolicy)
	if !strings.HasPrefix(policy, "default-src 'none';") || !strings.HasSuffix(policy, "; sandbox allow-scripts") || strings.Contains(policy, "'self'") {
		t.Errorf("the policy is %s", policy)
	}
}
