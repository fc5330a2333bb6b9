package runner

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestCoresAreLentOnlyDuringALull(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := &Runner{turns: &turns{cores: 8, slots: make(chan struct{}, 7)}}
		first := r.Join(t.Context())
		expect := func(when string, want int) {
			t.Helper()
			if got := first.Cores(); got != want {
				t.Errorf("%s: %d cores, want %d", when, got, want)
			}
		}
		expect("on an idle server", 8)
		first.Leave()
		first = r.Join(t.Context())
		expect("in the course of a drag", 1)
		time.Sleep(lull)
		expect("alone", 8)
		r.Join(t.Context()).Leave()
		expect("after someone's drag", 1)
		second := r.Join(t.Context())
		time.Sleep(lull)
		expect("beside another long solve", 3)
		second.Leave()
		second.Leave()
		expect("alone again", 8)
		second.Yield()
		expect("once the other is back", 3)
	})
}
