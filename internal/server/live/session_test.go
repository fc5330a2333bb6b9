package live

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/solver"
)

func TestOnlyChangesFollowTheFirstResult(t *testing.T) {
	c, r := loaded(t, newHub(nil, nil))
	expect := func(allocated int, servers, users, links string) {
		t.Helper()
		if got := []string{r.changed("servers"), r.changed("users"), r.changed("links")}; r.Stats.Allocated != allocated ||
			!slices.Equal(got, []string{servers, users, links}) {
			t.Fatalf("revision %d: %d allocated, layers %q", r.Rev, r.Stats.Allocated, got)
		}
	}
	expect(2, "s1 s2", "u1 u2", "u1 u2")

	c.move(2, "u1", 10.0005)
	r = c.result(2)
	expect(2, "", "u1", "u1")

	c.move(3, "u1", 15)
	r = c.result(3)
	expect(1, "s1", "u1", "-u1")
	if status := r.Layers["users"].Features[0].Properties["status"]; status != "uncovered" {
		t.Errorf("status %v", status)
	}

	c.move(4, "u1", 20)
	r = c.result(4)
	expect(1, "", "u1 u2", "u1 -u2")
	if status := r.Layers["users"].Features[1].Properties["status"]; status != "cloud" {
		t.Errorf("status %v", status)
	}

	c.send(`{"type":"edit","rev":5,"edit":{"servers":{"remove":["s1"]},"users":{"remove":["u2"]}}}`)
	r = c.result(5)
	expect(1, "-s1", "-u2", "")
}

func TestEachConnectionHasItsOwnScenario(t *testing.T) {
	url, _ := serve(t, newHub(nil, nil))
	one, other := dial(t, url), dial(t, url)
	one.load()
	other.load()
	one.move(2, "u1", 15)
	one.result(2)
	other.send(`{"type":"choose","rev":2,"choice":{"solver":"optimal"}}`)
	if r := other.result(2); r.Stats.Allocated != 2 || !r.Proof.Optimal {
		t.Errorf("got %+v", r)
	}
}

func TestTheNewestEditWinsAndStartsFromTheLastAnswer(t *testing.T) {
	starts := make(chan solver.Allocation, 100)
	c, _ := loaded(t, newHub(map[string]solver.Func{
		// It ends only when cancelled, or when u2 is out of coverage.
		"endless": func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
			starts <- opts.Start
			result, err := solver.MCF{}.Solve(ctx, p, opts)
			if len(p.Covering[1]) > 0 {
				opts.Improved(result)
				<-ctx.Done()
			}
			return result, err
		},
	}, nil))
	c.send(`{"type":"choose","rev":2,"choice":{"solver":"endless","timeLimitMs":60000}}`)
	if r, start := c.next(), <-starts; r.Rev != 2 || r.Done || !slices.Equal(start, solver.Allocation{0, 1}) {
		t.Fatalf("got %+v from start %v", r, start)
	}
	for rev := 3; rev < 50; rev++ {
		c.move(rev, "u1", 10+float64(rev)*1e-5)
	}
	c.move(50, "u2", 15)
	newest := int64(2)
	last := c.until(func(r reply) bool {
		if r.Rev < newest {
			t.Errorf("revision %d came after %d", r.Rev, newest)
		}
		newest = r.Rev
		return r.Done
	})
	if last.Rev != 50 || last.Stats.Allocated != 1 {
		t.Errorf("got %+v", last)
	}
}

var badMessages = map[string]string{
	`not json`:                          "not valid JSON at byte 2",
	`[]`:                                "expected an object",
	`{"type":"dance"}`:                  `unknown message type "dance"`,
	`{"type":"load"}`:                   "needs a scenario",
	`{"type":"edit"}`:                   "needs an edit",
	`{"type":"choose"}`:                 "needs a choice",
	`{"type":"edit","rev":"x"}`:         "rev: expected a whole number",
	`{"type":"ask","question":"zen"}`:   `unknown question "zen"`,
	`{"type":"choose","choice":{}}`:     "choose from mcf, optimal",
	`{"type":"load","scenario":{}}`:     "FeatureCollection",
	`{"type":"edit","edit":{"user":1}}`: `"user"`,
	`{"type":"edit","edit":{"users":{"remove":["u1","u9"]}}}`: `user "u9" cannot be removed`,
}

func TestABadMessageGetsAnErrorAndBreaksNothing(t *testing.T) {
	c, _ := loaded(t, newHub(nil, nil))
	for message, want := range badMessages {
		c.send("%s", message)
		if r := c.next(); r.Type != "error" || !strings.Contains(r.Error, want) {
			t.Errorf("%s: got %+v, want %q", message, r, want)
		}
	}
	c.send(`{"scenario":{"type":"Point"},"type":"load","rev":7}`)
	if r := c.next(); r.Type != "error" || r.Rev != 7 {
		t.Errorf("the error does not name its revision: %+v", r)
	}
	c.move(8, "u1", 10)
	if r := c.result(8); r.Stats.Allocated != 2 || r.changed("users") != "u1" {
		t.Errorf("got %+v", r)
	}
}

func TestAFailedSolveEndsOnlyThatSolve(t *testing.T) {
	for want, solve := range map[string]solver.Func{
		"internal error in faulty": func(context.Context, *solver.Problem, solver.Options) (solver.Result, error) { panic("oh") },
		`user "u2" is`: func(context.Context, *solver.Problem, solver.Options) (solver.Result, error) {
			return solver.Result{Allocation: solver.Allocation{0, 0}}, nil
		},
	} {
		c, _ := loaded(t, newHub(map[string]solver.Func{"faulty": solve}, nil))
		c.send(`{"type":"choose","rev":2,"choice":{"solver":"faulty"}}`)
		if r := c.result(2); !strings.Contains(r.Error, want) || r.changed("links") != "-u1 -u2" {
			t.Errorf("got %+v, want %q", r, want)
		}
		c.send(`{"type":"choose","rev":3,"choice":{"solver":"mcf"}}`)
		if r := c.result(3); r.Error != "" || r.Stats.Allocated != 2 {
			t.Errorf("got %+v", r)
		}
	}
}

func TestQuestionsSeeEarlierEditsAndCanBeWithdrawn(t *testing.T) {
	began, withdrawn := make(chan bool), make(chan bool)
	c, _ := loaded(t, newHub(nil, question.Set{
		"served": func(_ context.Context, now question.Snapshot, _ json.RawMessage) (any, error) {
			return now.Result.Stats.Allocated, nil
		},
		"slow": func(ctx context.Context, _ question.Snapshot, _ json.RawMessage) (any, error) {
			close(began)
			<-ctx.Done()
			close(withdrawn)
			return nil, ctx.Err()
		},
	}))
	c.send(`{"type":"ask","id":1,"question":"slow"}`)
	<-began
	c.move(2, "u1", 15)
	c.send(`{"type":"ask","id":2,"question":"served"}`)
	if r := c.until(func(r reply) bool { return r.Type != "result" }); r.ID != 2 || string(r.Value) != "1" {
		t.Errorf("got %+v", r)
	}
	c.send(`{"type":"cancel","id":1}`)
	<-withdrawn
}

func TestAMoveThatChangesNoCoverageIsNotSolvedAgain(t *testing.T) {
	var solves atomic.Int32
	c, _ := loaded(t, newHub(map[string]solver.Func{"proving": func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
		solves.Add(1)
		result, err := solver.MCF{}.Solve(ctx, p, opts)
		score := result.Allocation.Score()
		result.Bounds = &solver.Bounds{MaxAllocated: score.Allocated, MinServers: score.ServersUsed}
		return result, err
	}}, nil))
	c.send(`{"type":"choose","rev":2,"choice":{"solver":"proving"}}`)
	c.result(2)
	c.move(3, "u1", 10.0005)
	if r := c.result(3); solves.Load() != 1 || r.changed("users") != "u1" || r.Stats.Allocated != 2 {
		t.Errorf("%d solves, and %+v", solves.Load(), r)
	}
	c.move(4, "u1", 15)
	if r := c.result(4); solves.Load() != 2 || r.Stats.Allocated != 1 {
		t.Errorf("out of coverage: %d solves, and %+v", solves.Load(), r)
	}
	c.send(`{"type":"edit","rev":5,"edit":{"users":{"put":[{"feature":{"type":"Feature","id":"u2",
		"geometry":{"type":"Point","coordinates":[20.001,0]},"properties":{"kind":"user","demand":[9]}}}]}}}`)
	if r := c.result(5); solves.Load() != 3 || r.Stats.Allocated != 0 {
		t.Errorf("more demand: %d solves, and %+v", solves.Load(), r)
	}
}
