package linkroutes_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/server"
	"github.com/eualab/eualab/internal/server/api/apitest"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
)

func scenario(name string) string {
	return `{"type":"FeatureCollection","note":[1,"two"],"eua":{"version":1,"name":"` + name + `","resources":["cpu"]},"features":[
	{"type":"Feature","id":"mast","geometry":{"type":"Point","coordinates":[10.123456789,50]},"properties":{"kind":"server","radius":80.5,"capacity":[0.3],"owner":{"a":"<b>"}}},
	{"type":"Feature","id":"u1","geometry":{"type":"Point","coordinates":[10.1235,50]},"properties":{"kind":"user","name":"Zoë","demand":[0.1]}}]}`
}

type client struct {
	*testing.T
	handler http.Handler
	site    *site.Site
}

func newClient(t *testing.T, publicURL string, storeBytes int64) client {
	return clientOn(t, t.TempDir(), publicURL, storeBytes)
}

func clientOn(t *testing.T, dir, publicURL string, storeBytes int64) client {
	db, err := store.OpenLimited(dir, storeBytes)
	if err != nil {
		t.Fatal(err)
	}
	s := &site.Site{Dataset: dataset.StandIn(), Runner: runner.New(algorithms.Builtin()), DB: db, PublicURL: publicURL, Life: t.Context()}
	t.Cleanup(func() {
		s.Tasks.Wait()
		_ = db.Close()
	})
	handler, err := server.Handler(s)
	if err != nil {
		t.Fatal(err)
	}
	return client{t, apitest.Checked(t, &s.API, handler), s}
}

// send posts the body, or gets the path if there is none.
func (c client) send(path, body string) *httptest.ResponseRecorder {
	method := http.MethodPost
	if body == "" {
		method = http.MethodGet
	}
	answer := httptest.NewRecorder()
	c.handler.ServeHTTP(answer, httptest.NewRequest(method, "http://lab.test"+path, strings.NewReader(body)))
	return answer
}

func (c client) made(path, body string) (link struct{ ID, URL string }) {
	c.Helper()
	if answer := c.send(path, body); answer.Code != http.StatusOK || json.Unmarshal(answer.Body.Bytes(), &link) != nil {
		c.Errorf("POST %s: %d %s", path, answer.Code, answer.Body)
	}
	return link
}

func (c client) wantJSON(path, body, want string) {
	c.Helper()
	var got, wanted any
	_ = json.Unmarshal(c.send(path, body).Body.Bytes(), &got)
	if err := json.Unmarshal([]byte(want), &wanted); err != nil {
		c.Fatal(err)
	}
	if diff := cmp.Diff(wanted, got); diff != "" {
		c.Errorf("%s (-want +got):\n%s", path, diff)
	}
}

func TestLinksGiveBackWhatWentIn(t *testing.T) {
	c := newClient(t, "", 1<<20)
	content := `{"scenario":` + scenario("a") + `,"state":{"choice":{"solver":"random","seed":7}}}`
	plain, withState := c.made("/api/v1/scenarios", scenario("a")), c.made("/api/v1/links", content)
	if plain.URL != "http://lab.test/s/"+plain.ID || plain.ID == withState.ID {
		t.Errorf("got %v and %v", plain, withState)
	}
	c.wantJSON("/api/v1/scenarios/"+plain.ID, "", scenario("a"))
	c.wantJSON("/api/v1/scenarios/"+withState.ID, "", scenario("a"))
	c.wantJSON("/api/v1/links/"+plain.ID, "", `{"scenario":`+scenario("a")+`}`)
	c.wantJSON("/api/v1/links/"+withState.ID, "", content)
	newClient(t, "", 1<<20).wantJSON("/api/v1/links/unpack", c.made("/api/v1/links/pack", content).URL, content)

	for _, id := range []string{plain.ID, plain.ID + "/", strings.ToUpper(plain.ID), plain.ID + ")."} {
		if page := c.send("/s/"+id, ""); page.Code != http.StatusOK || !strings.Contains(page.Body.String(), `id="map"`) {
			t.Errorf("/s/%s: status %d", id, page.Code)
		}
	}
}

func TestPublicURLIsTheLinksAddress(t *testing.T) {
	c := newClient(t, "https://lab.example.org", 1<<20)
	for _, path := range []string{"/api/v1/links", "/api/v1/links/pack"} {
		if url := c.made(path, `{"scenario":`+scenario("a")+`}`).URL; !strings.HasPrefix(url, "https://lab.example.org/") {
			t.Errorf("%s gave %s", path, url)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	c := newClient(t, "", 1<<20)
	for _, r := range []struct {
		path, body string
		status     int
		cause      string
	}{
		{"/api/v1/scenarios", strings.Replace(scenario("a"), "80.5", "-1", 1), 400, "radius"},
		{"/api/v1/links", scenario("a"), 400, `"scenario" is missing`},
		{"/api/v1/links", `{"scenario":` + scenario("a") + `,"state":3}`, 400, "state must be"},
		{"/api/v1/links/pack", `{"scenario":` + scenario("a") + `,"state":{"a":"` + strings.Repeat("x", 1<<20) + `"}}`, 400, "the limit is"},
		{"/api/v1/links/unpack", "s=1.500.abc", 400, "cut off"},
		{"/api/v1/scenarios/000000000000", "", 404, "server that made it"},
		{"/s/00000", "", 404, "cut off"},
		{"/api/v1/qr", "", 400, "no text"},
		{"/api/v1/qr?text=" + strings.Repeat("x", 3000), "", 400, "holds up to"},
	} {
		var refusal struct{ Error string }
		answer := c.send(r.path, r.body)
		if _ = json.Unmarshal(answer.Body.Bytes(), &refusal); answer.Code != r.status || !strings.Contains(refusal.Error, r.cause) {
			t.Errorf("%.40s: got %d %.200s; want %d and %q", r.path, answer.Code, answer.Body, r.status, r.cause)
		}
	}
}

func TestFullStoreSaysSoAndHarmsNoEarlierLink(t *testing.T) {
	c := newClient(t, "", 1<<18)
	content := func(n int) string {
		return fmt.Sprintf(`{"scenario":%s,"state":{"pad":"%s"}}`, scenario(fmt.Sprint(n)), strings.Repeat("x", 20_000))
	}
	var ids []string
	for {
		answer := c.send("/api/v1/links", content(len(ids)))
		if answer.Code == http.StatusInsufficientStorage && len(ids) > 0 && strings.Contains(answer.Body.String(), "storage is full") {
			break
		} else if answer.Code != http.StatusOK || len(ids) > 20 {
			t.Fatalf("link %d: %d %s", len(ids), answer.Code, answer.Body)
		}
		ids = append(ids, c.made("/api/v1/links", content(len(ids))).ID)
	}
	for n, id := range ids {
		c.wantJSON("/api/v1/links/"+id, "", content(n))
		if again := c.made("/api/v1/links", content(n)).ID; again != id {
			t.Errorf("sharing link %s again gave %q", id, again)
		}
	}
	c.made("/api/v1/links/pack", content(len(ids)))
}

func TestAClassSharesAtOnce(t *testing.T) {
	c := newClient(t, "", 1<<20)
	var students sync.WaitGroup
	for n := range 40 {
		students.Go(func() {
			file := scenario(fmt.Sprint(n % 5))
			c.wantJSON("/api/v1/scenarios/"+c.made("/api/v1/scenarios", file).ID, "", file)
		})
	}
	students.Wait()
}
