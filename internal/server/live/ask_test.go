package live

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/analysis/question"
)

func TestProgressComesOnlyOnRequestAndBeforeTheAnswer(t *testing.T) {
	seen := make(chan bool)
	c, _ := loaded(t, newHub(nil, question.Set{
		"count": func(_ context.Context, now question.Snapshot, _ json.RawMessage) (any, error) {
			if now.Progress != nil {
				now.Progress(1)
				<-seen
			}
			return 2, nil
		},
	}))
	expect := func(kind, value string) {
		t.Helper()
		if r := c.next(); r.Type != kind || r.ID != 1 || string(r.Value) != value {
			t.Fatalf("got %+v, want %s %s", r, kind, value)
		}
	}
	c.send(`{"type":"ask","id":1,"question":"count"}`)
	expect("answer", "2")
	c.send(`{"type":"ask","id":1,"question":"count","progress":true}`)
	expect("progress", "1")
	close(seen)
	expect("answer", "2")
}

func TestAChoiceCarriesAPlanningQuestionThroughEdits(t *testing.T) {
	c, _ := loaded(t, newHub(nil, nil))
	c.send(`{"type":"choose","rev":2,"choice":{"solver":"mcf","maxServers":1}}`)
	if r := c.next(); r.Type != "error" || !strings.Contains(r.Error, "mcf cannot") {
		t.Errorf("got %+v", r)
	}
	c.send(`{"type":"choose","rev":3,"choice":{"solver":"optimal","maxServers":1,"minimise":["moves"],"from":{"u2":"s2"}}}`)
	if r := c.result(3); r.Stats.Allocated != 1 || *r.Stats.Moves != 0 || !r.Proof.Optimal {
		t.Errorf("got %+v", r)
	}
	c.move(4, "u2", 15)
	if r := c.result(4); r.Stats.Allocated != 1 || *r.Stats.Moves != 1 || *r.Proof.MinMoves != 1 {
		t.Errorf("got %+v", r)
	}
}
