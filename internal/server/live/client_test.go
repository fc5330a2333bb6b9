package live

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	"github.com/paulmach/orb/geojson"
	"go.uber.org/goleak"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// Two servers far apart, with one user near each.
const twoTowns = `{"type":"FeatureCollection","eua":{"version":1,"resources":["cpu"]},"features":[
{"type":"Feature","id":"s1","geometry":{"type":"Point","coordinates":[10,0]},"properties":{"kind":"server","radius":200,"capacity":[3]}},
{"type":"Feature","id":"s2","geometry":{"type":"Point","coordinates":[20,0]},"properties":{"kind":"server","radius":200,"capacity":[3]}},
{"type":"Feature","id":"u1","geometry":{"type":"Point","coordinates":[10.001,0]},"properties":{"kind":"user","demand":[2]}},
{"type":"Feature","id":"u2","geometry":{"type":"Point","coordinates":[20.001,0]},"properties":{"kind":"user","demand":[2]}}]}`

func newHub(solvers map[string]solver.Func, questions question.Set) *Hub {
	list := algorithms.Builtin()
	for name, solve := range solvers {
		list = append(list, algorithms.Algorithm{Name: name, Pace: algorithms.Long, New: func(algorithms.Params) solver.Solver { return solve }})
	}
	return &Hub{
		Runner: runner.New(list), Questions: questions, Admission: new(admission.Budget),
		Trusted: func(*http.Request) bool { return true },
		Refuse:  func(w http.ResponseWriter, status int, _ error) { w.WriteHeader(status) },
	}
}

// serve returns the hub's address, and a function that stops it and waits for its connections.
func serve(t testing.TB, hub *Hub) (url string, stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var open sync.WaitGroup
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		open.Add(1)
		defer open.Done()
		hub.Serve(ctx, w, r)
	}))
	stop = func() {
		cancel()
		server.Close()
		open.Wait()
	}
	t.Cleanup(stop)
	return "ws" + strings.TrimPrefix(server.URL, "http"), stop
}

type client struct {
	t    testing.TB
	conn *websocket.Conn
}

type reply struct {
	envelope
	Done   bool
	Error  string
	Stats  sim.Stats
	Proof  *sim.Proof
	Value  json.RawMessage
	Layers map[string]*geojson.FeatureCollection
}

func dial(t testing.TB, url string) client {
	t.Helper()
	conn, _, err := websocket.DefaultDialer.Dial(url, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	return client{t, conn}
}

// loaded connects to a new server, loads twoTowns as revision 1 and returns its result.
func loaded(t testing.TB, hub *Hub) (client, reply) {
	t.Helper()
	url, _ := serve(t, hub)
	c := dial(t, url)
	return c, c.load()
}

func (c client) load() reply {
	c.send(`{"type":"load","rev":1,"scenario":%s}`, twoTowns)
	return c.result(1)
}

func (c client) send(format string, args ...any) {
	c.t.Helper()
	if err := c.conn.WriteMessage(websocket.TextMessage, fmt.Appendf(nil, format, args...)); err != nil {
		c.t.Fatal(err)
	}
}

func (c client) move(rev int, user string, lon float64) {
	c.t.Helper()
	c.send(`{"type":"edit","rev":%d,"edit":{"users":{"move":[{"id":%q,"to":[%v,0]}]}}}`, rev, user, lon)
}

func (c client) read() (r reply, err error) {
	_ = c.conn.SetReadDeadline(time.Now().Add(time.Minute))
	err = c.conn.ReadJSON(&r)
	return r, err
}

func (c client) until(wanted func(reply) bool) reply {
	c.t.Helper()
	for {
		r, err := c.read()
		if err != nil {
			c.t.Fatal(err)
		}
		if wanted(r) {
			return r
		}
	}
}

func (c client) next() reply { return c.until(func(reply) bool { return true }) }

func (c client) result(rev int64) reply {
	c.t.Helper()
	return c.until(func(r reply) bool { return r.Type == "result" && r.Rev == rev && r.Done })
}

// closing reads on to the end of the connection, and returns how the server closed it.
func (c client) closing() string {
	for {
		if _, err := c.read(); err != nil {
			return err.Error()
		}
	}
}

// changed lists a layer's features by id, and after "-" those removed.
func (r reply) changed(layer string) string {
	var ids []string
	for _, feature := range r.Layers[layer].Features {
		ids = append(ids, feature.ID.(string))
	}
	removed, _ := r.Layers[layer].ExtraMembers["removed"].([]any)
	for _, id := range removed {
		ids = append(ids, "-"+id.(string))
	}
	return strings.Join(ids, " ")
}
