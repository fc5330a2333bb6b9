package server

import (
	"bytes"
	"context"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/server/api/apitest"
	"github.com/eualab/eualab/sim"
)

const oneUser = `{"type":"FeatureCollection","eua":{"version":1,"resources":["cpu"]},"features":[
{"type":"Feature","id":"s","geometry":{"type":"Point","coordinates":[10,20]},"properties":{"kind":"server","radius":50,"capacity":[3]}},
{"type":"Feature","id":"u","geometry":{"type":"Point","coordinates":[10,20]},"properties":{"kind":"user","demand":[2]}}]}`

func describedRouter(t *testing.T) (*echo.Echo, *apitest.Document) {
	s := newSite()
	life, end := context.WithCancel(t.Context())
	s.DB, s.Life = must(store.Open(t.TempDir())), life
	t.Cleanup(func() {
		end()
		s.Tasks.Wait()
		_ = s.DB.Close()
	})
	e := must(router(s))
	return e, must(apitest.Read(must(s.API.OpenAPI())))
}

func undescribed(e *echo.Echo, document *apitest.Document) (routes []string) {
	for _, route := range e.Routes() {
		if strings.HasPrefix(route.Path, "/api/") && route.Method != echo.RouteNotFound && !document.Describes(route.Method, route.Path) {
			routes = append(routes, route.Method+" "+route.Path)
		}
	}
	slices.Sort(routes)
	return routes
}

func TestEveryRouteIsDescribed(t *testing.T) {
	e, document := describedRouter(t)
	e.GET("/api/v1/presets/unlisted", echo.NotFoundHandler)
	if got := undescribed(e, document); !slices.Equal(got, []string{"GET /api/v1/presets/unlisted"}) {
		t.Errorf("only this test's own route may bypass API.Add:\n%s", strings.Join(got, "\n"))
	}
}

// The groups of routes check their own answers likewise, and e2e/released those of a whole server.
func TestAnswersAreAsDescribed(t *testing.T) {
	e, document := describedRouter(t)
	check := func(what, body string, change *strings.Replacer) error {
		method, path, _ := strings.Cut(what, " ")
		request, answer := httptest.NewRequest(method, path, strings.NewReader(body)), httptest.NewRecorder()
		if e.ServeHTTP(answer, request); answer.Code != http.StatusOK {
			t.Errorf("%s: %s", what, answer.Body)
		}
		return document.Check(request, answer.Code, answer.Header(), []byte(change.Replace(answer.Body.String())))
	}
	for what, body := range map[string]string{
		"GET /healthz": "", "GET /api/v1/openapi.json": "", "GET /api/v1/scenario.schema.json": "",
		"GET /api/v1/solvers": "", "GET /api/v1/streets": "", "GET /api/v1/scenarios/default": "", "GET /api/v1/presets/small": "",
		"POST /api/v1/generate": `{"users":5}`, "POST /api/v1/solve": oneUser,
		"POST /api/v1/solve?solver=optimal&minimise=moves,price&maxPrice=4": `{"scenario":` + oneUser + `,"from":{"assignment":{"u":"s"}}}`,
	} {
		if err := check(what, body, strings.NewReplacer()); err != nil {
			t.Errorf("%s: %v", what, err)
		}
	}
	for from, to := range map[string]string{`"allocated":1`: `"allocated":"1"`, `"allocated":1,`: ``, `"stats"`: `"more":1,"stats"`} {
		if check("POST /api/v1/solve", oneUser, strings.NewReplacer(from, to)) == nil {
			t.Errorf("an answer with %s in place of %s passes", to, from)
		}
	}
}

func TestTheScenariosSchemaAgreesWithItsReader(t *testing.T) {
	_, text := call(http.MethodGet, start(t)+"/api/v1/scenario.schema.json", "")
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("scenario.json", must(jsonschema.UnmarshalJSON(strings.NewReader(text)))); err != nil {
		t.Fatal(err)
	}
	schema := must(compiler.Compile("scenario.json"))
	for _, c := range []struct {
		from, to string
		valid    bool
	}{
		{"", "", true},
		{`"eua":{"version":1,"resources":["cpu"]},`, "", true},
		{`"id":"u",`, "", true},
		{`"radius":50`, `"radius":50,"enabled":false,"name":"Café","price":2.5,"mine":[1]`, true},
		{`"version":1`, `"version":2`, false},
		{`"FeatureCollection"`, `"Topology"`, false},
		{`[10,20]`, `[10,95]`, false},
		{`"kind":"user"`, `"kind":"tower"`, false},
		{`"radius":50,`, ``, false},
		{`"radius":50`, `"radius":-1`, false},
		{`"demand":[2]`, `"demand":[-2]`, false},
		{`"demand":[2]`, `"demand":[1,1,1,1,1,1,1,1,1]`, false},
	} {
		file := []byte(strings.Replace(oneUser, c.from, c.to, 1))
		_, readErr := sim.Read(bytes.NewReader(file))
		schemaErr := schema.Validate(must(jsonschema.UnmarshalJSON(bytes.NewReader(file))))
		if (readErr == nil) != c.valid || (schemaErr == nil) != c.valid {
			t.Errorf("%s in place of %s: the reader says %v, the schema %v", c.to, c.from, readErr, schemaErr)
		}
	}
}
