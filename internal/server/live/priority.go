package live

import (
	"context"
	"runtime"
	"time"

	"golang.org/x/time/rate"

	"github.com/eualab/eualab/internal/base/limits"
)

// dragPause is how long after its last edit a page counts as still dragging.
const dragPause = 250 * time.Millisecond

// giveWay holds back a question from a page in mid-drag while all such pages together ask too many. An explanation
// costs several times a step of the drag, and a page asks one at a time, so a full hall gets fewer and its results stay prompt.
func (s *session) giveWay(ctx context.Context) {
	for s.dragging() && !s.hub.dragQuestions().Allow() {
		select {
		case <-time.After(dragPause):
		case <-ctx.Done():
			return
		}
	}
}

func (s *session) dragging() bool {
	edited := s.editedAt.Load()
	return edited != nil && time.Since(*edited) < dragPause
}

func (h *Hub) dragQuestions() *rate.Limiter {
	h.rationing.Do(func() {
		perSecond := limits.DragQuestionsPerCore * runtime.GOMAXPROCS(0)
		h.ration = rate.NewLimiter(rate.Limit(perSecond), perSecond/4)
	})
	return h.ration
}
