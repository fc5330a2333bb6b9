package runner

import (
	"context"
	"time"
)

// quantum is how long one long computation runs before the next in line gets its core.
const quantum = 5 * time.Millisecond

// Turn is one computation's place in the round robin over the cores that long
// work may use. It belongs to one goroutine at a time.
type Turn struct {
	slots   chan struct{}
	done    <-chan struct{}
	holding bool
	since   time.Time
}

// Join enters the round robin. Work starts at once and first waits at its first
// Yield, so a quick answer never queues. Call Leave when the work is over.
func (r *Runner) Join(ctx context.Context) *Turn {
	return &Turn{slots: r.cores, done: ctx.Done()}
}

// Yield returns when the caller may compute some more, or its context has ended.
func (t *Turn) Yield() {
	if t.holding && time.Since(t.since) < quantum {
		return
	}
	// A channel serves blocked senders in order, which makes this fair.
	t.Leave()
	select {
	case t.slots <- struct{}{}:
		t.holding, t.since = true, time.Now()
	case <-t.done:
	}
}

// Leave gives up the core, if the turn holds one. A later Yield queues again.
func (t *Turn) Leave() {
	if t.holding {
		t.holding = false
		<-t.slots
	}
}
