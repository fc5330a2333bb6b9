package experimentroutes

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/server/site"
)

// bench runs a few experiments at once, and remembers the latest in memory.
type bench struct {
	site      *site.Site
	machine   experiment.Machine
	origin    experiment.Origin
	unwatched time.Duration
	// drawing lets one download at a time be made, as plotting cannot yield.
	drawing *semaphore.Weighted

	mu      sync.Mutex
	entries map[string]*entry
}

// entry is one experiment. The bench's lock guards the fields that change.
type entry struct {
	id    string
	table *experiment.Table

	watched time.Time
	// sitting is nil unless the experiment is running.
	sitting *sitting
	// halted says why the last sitting ended early, if nobody asked it to.
	halted string
}

type sitting struct {
	watch experiment.Stopwatch
	stop  context.CancelCauseFunc
	// neglect stops the sitting unless it is put off in time.
	neglect *time.Timer
	over    chan struct{}
}

func newBench(s *site.Site, unwatched time.Duration) *bench {
	return &bench{
		site:    s,
		machine: experiment.Machine{Algorithms: s.Runner.Algorithms, Workers: max(1, runtime.GOMAXPROCS(0)/2), Shared: s.Runner},
		origin:  experiment.OriginOf(s.Dataset), unwatched: unwatched,
		drawing: semaphore.NewWeighted(1), entries: map[string]*entry{},
	}
}

func (b *bench) add(plan experiment.Plan) (*entry, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	e := &entry{id: rand.Text(), table: experiment.NewTable(plan, b.origin), watched: time.Now()}
	if err := b.start(e); err != nil {
		return nil, err
	}
	if len(b.entries) >= limits.KeptExperiments {
		b.forgetOldest()
	}
	b.entries[e.id] = e
	return e, nil
}

// forgetOldest always finds one, as fewer may run than are kept.
func (b *bench) forgetOldest() {
	var oldest *entry
	for _, e := range b.entries {
		if e.sitting == nil && (oldest == nil || e.watched.Before(oldest.watched)) {
			oldest = e
		}
	}
	delete(b.entries, oldest.id)
}

func (b *bench) find(id string) (*entry, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	e := b.entries[id]
	if e == nil {
		return nil, fmt.Errorf("there is no such experiment; the server keeps the latest %d until it stops", limits.KeptExperiments)
	}
	e.watched = time.Now()
	if e.sitting != nil {
		e.sitting.neglect.Reset(b.unwatched)
	}
	return e, nil
}

func (b *bench) resume(e *entry) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if e.sitting != nil || e.table.Done() == e.table.Plan.Runs() {
		return nil
	}
	return b.start(e)
}

// start needs the lock.
func (b *bench) start(e *entry) error {
	running := 0
	for _, other := range b.entries {
		if other.sitting != nil {
			running++
		}
	}
	if running >= limits.RunningExperiments {
		return fmt.Errorf("%d experiments are running, which is the limit; try again when one has ended", running)
	}
	ctx, stop := context.WithCancelCause(b.site.Life)
	now := &sitting{watch: experiment.StartStopwatch(e.table), stop: stop, over: make(chan struct{})}
	now.neglect = time.AfterFunc(b.unwatched, func() {
		stop(fmt.Errorf("no page asked after it for %g minutes", b.unwatched.Minutes()))
	})
	e.sitting, e.halted = now, ""
	b.site.Tasks.Go(func() {
		defer close(now.over)
		err := b.machine.Complete(ctx, e.table, b.site.Dataset, func(run experiment.Run) error {
			e.table.Add(run)
			return nil
		})
		stop(err) // the first cause stands
		b.mu.Lock()
		defer b.mu.Unlock()
		now.neglect.Stop()
		e.sitting = nil
		if cause := context.Cause(ctx); !errors.Is(cause, context.Canceled) {
			e.halted = cause.Error()
		}
	})
	return nil
}

// stop returns when the experiment is no longer running.
func (b *bench) stop(e *entry) {
	if now, _ := b.state(e); now != nil {
		now.stop(nil)
		<-now.over
	}
}

func (b *bench) state(e *entry) (now *sitting, halted string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return e.sitting, e.halted
}
