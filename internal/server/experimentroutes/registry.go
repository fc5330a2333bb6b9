package experimentroutes

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/sharing/link"
)

// registry runs a few experiments at once, and remembers the latest in memory.
type registry struct {
	site      *site.Site
	machine   experiment.Machine
	links     link.Store
	unwatched time.Duration
	// drawing lets one download at a time be made, as plotting cannot yield.
	drawing *semaphore.Weighted

	mu      sync.Mutex
	entries map[string]*entry
}

// entry is one experiment. The registry's lock guards the fields that change.
type entry struct {
	id    string
	table *experiment.Table
	// stored is the id of the scenario that it draws from, if any.
	stored string

	watched time.Time
	// execution is nil unless the experiment is running.
	execution *execution
	// halted says why the last execution ended early, if nobody asked it to.
	halted string
}

// execution is an experiment from one start until it ends or is stopped.
type execution struct {
	watch experiment.Stopwatch
	stop  context.CancelCauseFunc
	// idle stops the execution unless it is put off in time.
	idle *time.Timer
	over chan struct{}
}

func newRegistry(s *site.Site, unwatched time.Duration) *registry {
	return &registry{
		site:    s,
		machine: experiment.Machine{Algorithms: s.Runner.Algorithms, Workers: max(1, runtime.GOMAXPROCS(0)/2), Shared: s.Runner},
		links:   link.Store{DB: s.DB}, unwatched: unwatched,
		drawing: semaphore.NewWeighted(1), entries: map[string]*entry{},
	}
}

func (r *registry) add(plan experiment.Plan, stored string) (*entry, error) {
	table := experiment.NewTable(plan, r.population(plan.Own).Origin())
	r.mu.Lock()
	defer r.mu.Unlock()
	e := &entry{id: rand.Text(), table: table, stored: stored, watched: time.Now()}
	if err := r.start(e); err != nil {
		return nil, err
	}
	if len(r.entries) >= limits.KeptExperiments {
		r.forgetOldest()
	}
	r.entries[e.id] = e
	return e, nil
}

// forgetOldest always finds one, as fewer may run than are kept.
func (r *registry) forgetOldest() {
	var oldest *entry
	for _, e := range r.entries {
		if e.execution == nil && (oldest == nil || e.watched.Before(oldest.watched)) {
			oldest = e
		}
	}
	delete(r.entries, oldest.id)
}

func (r *registry) find(id string) (*entry, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	e := r.entries[id]
	if e == nil {
		return nil, fmt.Errorf("there is no such experiment; the server keeps the latest %d until it stops", limits.KeptExperiments)
	}
	e.watched = time.Now()
	if e.execution != nil {
		e.execution.idle.Reset(r.unwatched)
	}
	return e, nil
}

func (r *registry) resume(e *entry) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if e.execution != nil || e.table.Done() == e.table.Plan.Runs() {
		return nil
	}
	return r.start(e)
}

// start needs the lock.
func (r *registry) start(e *entry) error {
	running := 0
	for _, other := range r.entries {
		if other.execution != nil {
			running++
		}
	}
	if running >= limits.RunningExperiments {
		return fmt.Errorf("%d experiments are running, which is the limit; try again when one has ended", running)
	}
	ctx, stop := context.WithCancelCause(r.site.Life)
	current := &execution{watch: experiment.StartStopwatch(e.table), stop: stop, over: make(chan struct{})}
	current.idle = time.AfterFunc(r.unwatched, func() {
		stop(fmt.Errorf("no page asked after it for %g minutes", r.unwatched.Minutes()))
	})
	e.execution, e.halted = current, ""
	r.site.Tasks.Go(func() {
		defer close(current.over)
		err := r.machine.Complete(ctx, e.table, r.population(e.table.Plan.Own), func(run experiment.Run) error {
			e.table.Add(run)
			return nil
		})
		stop(err) // the first cause stands
		r.mu.Lock()
		defer r.mu.Unlock()
		current.idle.Stop()
		e.execution = nil
		if cause := context.Cause(ctx); !errors.Is(cause, context.Canceled) {
			e.halted = cause.Error()
			slog.Info("an experiment has stopped", "cause", cause)
		}
	})
	return nil
}

// stop returns when the experiment is no longer running.
func (r *registry) stop(e *entry) {
	if current, _ := r.state(e); current != nil {
		current.stop(nil)
		<-current.over
	}
}

func (r *registry) state(e *entry) (current *execution, halted string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return e.execution, e.halted
}
