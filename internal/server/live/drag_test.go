package live

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"golang.org/x/time/rate"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

// drawing is what a page has drawn, by layer and id.
type drawing map[[2]string]*geojson.Feature

func (d drawing) follow(c client, wanted func(reply) bool) reply {
	return c.until(func(r reply) bool {
		for name, layer := range r.Layers {
			for _, feature := range layer.Features {
				d[[2]string{name, feature.ID.(string)}] = feature
			}
			removed, _ := layer.ExtraMembers["removed"].([]any)
			for _, id := range removed {
				delete(d, [2]string{name, id.(string)})
			}
		}
		return wanted(r)
	})
}

func TestADragEndsAsAFreshLoadWould(t *testing.T) {
	defer func(was rate.Limit) { messageRate = was }(messageRate)
	messageRate = rate.Inf
	recipe := generate.Paper()
	recipe.Users = 40
	s, err := recipe.Draw(dataset.StandIn())
	if err != nil {
		t.Fatal(err)
	}
	url, _ := serve(t, newHub(nil, question.Set{
		"scenario": func(_ context.Context, now question.Snapshot, _ json.RawMessage) (any, error) {
			return now.Scenario, nil
		},
	}))
	text := func(value any) string {
		encoded, _ := json.Marshal(value)
		return string(encoded)
	}
	dragged, drawn, random, rev := dial(t, url), drawing{}, rand.New(rand.NewPCG(1, 1)), int64(1)
	dragged.send(`{"type":"load","rev":1,"scenario":%s}`, text(s))
	for round := range 40 {
		// Several at once, so that stages skip some.
		for range 1 + random.IntN(12) {
			var e edit.Edit
			user, server := s.Users[random.IntN(1+round)], s.Servers[random.IntN(len(s.Servers))]
			switch move := []edit.Move{{ID: user.ID, To: orb.Point{user.Position[0] + random.NormFloat64()*1e-4, user.Position[1]}}}; random.IntN(30) {
			case 0:
				e.Servers.Move = []edit.Move{{ID: server.ID, To: user.Position}}
			case 1:
				e.Users.Remove = []string{s.Users[len(s.Users)-1].ID}
				user.ID = fmt.Sprint("new", rev)
				e.Users.Put = append(e.Users.Put, edit.Put[sim.User]{Feature: user, Index: new(0)})
			case 2:
				rev++
				dragged.send(`{"type":"choose","rev":%d,"choice":{"solver":"mcf"}}`, rev)
			default:
				e.Users.Move = move
			}
			if s, err = e.Apply(s); err != nil {
				t.Fatal(err)
			}
			rev++
			dragged.send(`{"type":"edit","rev":%d,"edit":%s}`, rev, text(e))
		}
		drawn.follow(dragged, func(r reply) bool { return r.Rev == rev && r.Done })
		fresh, want := dial(t, url), drawing{}
		fresh.send(`{"type":"load","rev":1,"scenario":%s}`, text(s))
		want.follow(fresh, func(r reply) bool { return r.Done })
		if diff := cmp.Diff(want, drawn); diff != "" {
			t.Fatalf("round %d: %s", round, diff)
		}
		dragged.send(`{"type":"ask","id":1,"question":"scenario"}`)
		if got := dragged.next(); string(got.Value) != text(s) {
			t.Fatalf("round %d: a question saw %s %s", round, got.Value, got.Error)
		}
	}
}
