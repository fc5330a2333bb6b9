package live

import (
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/time/rate"
)

func TestOnlyQuestionsInMidDragWaitForTheirShare(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := &session{hub: new(Hub)}
		s.hub.rationing.Do(func() { s.hub.ration = rate.NewLimiter(0, 1) })
		expectWait := func(what string, want time.Duration) {
			t.Helper()
			began := time.Now()
			if s.giveWay(t.Context()); time.Since(began) != want {
				t.Errorf("%s: waited %v; want %v", what, time.Since(began), want)
			}
		}
		s.editedAt.Store(new(time.Now()))
		expectWait("within the share", 0)
		go func() {
			time.Sleep(dragPause / 2)
			s.editedAt.Store(new(time.Now()))
		}()
		expectWait("beyond it, until the drag ends", 2*dragPause)
		expectWait("after the drag", 0)
	})
}
