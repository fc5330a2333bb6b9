package live

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"github.com/eualab/eualab/internal/analysis/compare"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/solver"
)

func TestPastALimitOneConnectionEndsAndOthersGoOn(t *testing.T) {
	for want, exceed := range map[string]func(client){
		"messages a second": func(c client) {
			for range 20 * limits.MessageBurst {
				_ = c.conn.WriteMessage(websocket.TextMessage, []byte(`{"type":"cancel"}`))
			}
		},
		"larger than 64 MB": func(c client) { _ = c.conn.WriteMessage(websocket.TextMessage, make([]byte, limits.RequestBytes+1)) },
	} {
		url, _ := serve(t, newHub(nil, nil))
		greedy, other := dial(t, url), dial(t, url)
		exceed(greedy)
		if got := greedy.closing(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
		if r := other.load(); r.Stats.Allocated != 2 {
			t.Errorf("got %+v", r)
		}
	}
}

func TestOneConnectionTooManyIsToldSo(t *testing.T) {
	hub := newHub(nil, nil)
	hub.open.Store(limits.Connections - 1)
	url, _ := serve(t, hub)
	dial(t, url).load()
	if got := dial(t, url).closing(); !strings.Contains(got, "limit of 1000 open maps") {
		t.Errorf("got %q", got)
	}
}

func TestAllMapsTogetherAreLimited(t *testing.T) {
	hub := newHub(nil, nil)
	hub.features.Store(limits.LiveFeatures - 6)
	url, stop := serve(t, hub)
	dial(t, url).load()
	late := dial(t, url)
	late.send(`{"type":"load","scenario":%s}`, twoTowns)
	if r := late.next(); !strings.Contains(r.Error, "together") {
		t.Errorf("got %+v", r)
	}
	stop()
	if left := hub.features.Load(); left != limits.LiveFeatures-6 {
		t.Errorf("closed maps left the count at %d", left)
	}
}

func TestOpenQuestionsAreLimited(t *testing.T) {
	c, _ := loaded(t, newHub(nil, question.Set{"slow": func(ctx context.Context, _ question.Snapshot, _ json.RawMessage) (any, error) {
		<-ctx.Done()
		return nil, ctx.Err()
	}}))
	for id := range limits.OpenQuestions + 1 {
		c.send(`{"type":"ask","id":%d,"question":"slow"}`, id+1)
	}
	if r := c.next(); r.ID != limits.OpenQuestions+1 || !strings.Contains(r.Error, "the limit") {
		t.Errorf("got %+v", r)
	}
}

// TestMain's leak check is the other half of this test.
func TestStoppingClosesSocketsInMidSolve(t *testing.T) {
	began := make(chan bool)
	url, stop := serve(t, newHub(map[string]solver.Func{"endless": func(ctx context.Context, _ *solver.Problem, _ solver.Options) (solver.Result, error) {
		close(began)
		<-ctx.Done()
		return solver.Result{}, ctx.Err()
	}}, nil))
	c := dial(t, url)
	c.send(`{"type":"load","scenario":%s,"choice":{"solver":"endless","timeLimitMs":60000}}`, twoTowns)
	<-began
	stop()
	if got := c.closing(); !strings.Contains(got, "going away") {
		t.Errorf("got %q", got)
	}
}

func TestCompareComesUnderTheMemoryBudget(t *testing.T) {
	hub := newHub(nil, question.Set{"score": question.Typed(compare.Score)})
	c, _ := loaded(t, hub)
	const ownPairs = 2
	var other *admission.Claim
	for left := limits.PairsInFlight - ownPairs; left > 0; left -= limits.SmallPairs {
		other = hub.Admission.Claim()
		if err := other.Builder().Reserve(min(left, limits.SmallPairs)); err != nil {
			t.Fatal(err)
		}
	}
	c.send(`{"type":"ask","id":1,"question":"score","args":{"solver":"ffd"}}`)
	if r := c.next(); !strings.Contains(r.Error, "busy") {
		t.Errorf("with the budget spent: %+v", r)
	}
	other.Release()
	c.send(`{"type":"ask","id":2,"question":"score","args":{"solver":"ffd"}}`)
	if r := c.next(); r.Type != "answer" {
		t.Errorf("with room again: %+v", r)
	}
}
