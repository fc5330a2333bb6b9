package runner

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/eualab/eualab/internal/base/metrics"
)

const (
	// quantum is how long one long computation runs before the next in line gets its core.
	quantum = 5 * time.Millisecond
	// lull is how long nothing else must have begun before spare cores are lent. A drag begins something more often.
	lull = 120 * time.Millisecond
)

// turns is the round robin over all cores but one.
type turns struct {
	cores int
	slots chan struct{}
	// present counts the computations that are running or waiting, and latest is when the last one began.
	present atomic.Int32
	latest  atomic.Pointer[time.Time]
}

func newTurns() *turns {
	cores := runtime.GOMAXPROCS(0)
	return &turns{cores: cores, slots: make(chan struct{}, max(1, cores-1))}
}

// Turn is one computation's place in the round robin over the cores that long
// work may use. Yield and Leave belong to one goroutine at a time.
type Turn struct {
	*turns
	done             <-chan struct{}
	counted, holding bool
	since            time.Time
	// began is this computation's entry in latest, and before the entry that it replaced, if any.
	began, before *time.Time
}

// Join enters the round robin. Work starts at once and first waits at its first
// Yield, so a quick answer never queues. Call Leave when the work is over.
func (r *Runner) Join(ctx context.Context) *Turn {
	began := new(time.Now())
	r.turns.present.Add(1)
	return &Turn{turns: r.turns, done: ctx.Done(), counted: true, began: began, before: r.turns.latest.Swap(began)}
}

// Cores is how many cores the computation may use at the moment. It has all of them
// if it is alone during a lull; with company it has its share of all but one.
func (t *Turn) Cores() int {
	other := t.latest.Load()
	if other == t.began {
		other = t.before
	}
	switch present := int(t.present.Load()); {
	case other != nil && time.Since(*other) < lull:
		return 1
	case present > 1:
		return max(1, cap(t.slots)/present)
	}
	return t.cores
}

// Yield returns when the caller may compute some more, or its context has ended.
func (t *Turn) Yield() {
	if t.holding && time.Since(t.since) < quantum {
		return
	}
	if !t.counted {
		t.counted = true
		t.present.Add(1)
	}
	// A channel serves blocked senders in order, which makes this fair.
	t.release()
	asked := time.Now()
	select {
	case t.slots <- struct{}{}:
		t.holding, t.since = true, time.Now()
		metrics.Waited("core", t.since.Sub(asked))
	case <-t.done:
	}
}

// Leave gives up the core, if the turn holds one. A later Yield queues again.
func (t *Turn) Leave() {
	if t.release(); t.counted {
		t.counted = false
		t.present.Add(-1)
	}
}

func (t *Turn) release() {
	if t.holding {
		t.holding = false
		<-t.slots
	}
}
