package live

import (
	"encoding/json"
	"errors"
	"testing"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/internal/solving/runner"
)

// FuzzMessage holds that a message is either refused with nothing changed, or leaves a scenario that can be solved and sent.
func FuzzMessage(f *testing.F) {
	for message := range badMessages {
		f.Add(message)
	}
	load := `{"type":"load","scenario":` + twoTowns + `}`
	f.Add(load)
	f.Add(`{"type":"choose","choice":{"solver":"tpds20","seed":3,"timeLimitMs":5,"keep":false,"params":{}}}`)
	f.Add(`{"type":"edit","edit":{"users":{"remove":["u1"],"move":[{"id":"u2","to":[10,0]}]},"servers":{"put":[{"index":0,"feature":
{"type":"Feature","id":"s3","geometry":{"type":"Point","coordinates":[10,0]},"properties":{"kind":"server","radius":1e300,"capacity":[1e308]}}}]}}}`)
	hub := newHub(nil, nil)
	f.Fuzz(func(t *testing.T, message string) {
		s := newSession(hub, nil)
		if err := s.handle(t.Context(), []byte(load), new(request)); err != nil {
			t.Fatal(err)
		}
		before := s.newest
		if err := s.handle(t.Context(), []byte(message), new(request)); err != nil {
			if errors.Is(err, runner.ErrPanic) || s.newest != before {
				t.Fatalf("refused with %v, but not cleanly", err)
			}
			return
		}
		if err := s.newest.draft.Scenario().Validate(); err != nil {
			t.Fatal(err)
		}
		o := outcome{revision: &s.newest}
		if o.err = s.solve(&o, outcome{}, s.hub.Admission.Claim()); errors.Is(o.err, runner.ErrPanic) {
			t.Fatal(o.err)
		}
		if _, err := json.Marshal(o.message(new(layers.Tracker), nil)); err != nil {
			t.Fatal(err)
		}
	})
}
