package scheduler

import (
	"container/heap"
	"context"
	"slices"
	"sync"
)

// Pool runs tasks in slices, always giving the next slice to the task that has had least.
type Pool struct {
	// Cores, if set, says how many of the workers may compute at the moment.
	Cores func() int

	workers int
	mu      sync.Mutex
	changed sync.Cond
	ready   queue
	parked  []*task
	running int
	// eager counts the unfinished tasks that are not in the background.
	eager int
	err   error
}

// NewPool returns a pool without tasks.
func NewPool(workers int) *Pool {
	p := &Pool{workers: workers}
	p.changed.L = &p.mu
	return p
}

// Workers is the most tasks that run at once.
func (p *Pool) Workers() int { return p.workers }

// Go adds a task, which is dropped as soon as needless, if set, says so. Tasks may call it.
func (p *Pool) Go(work func(*Clock), needless func() bool) {
	p.add(&task{work: work, needless: needless})
}

// GoInBackground adds a task that does not claim a core; see [Clock.HasSpareCore].
func (p *Pool) GoInBackground(work func(*Clock), needless func() bool) {
	// The others go first, since most small problems end within their first few slices.
	const headStart = 8 * slice
	p.add(&task{work: work, needless: needless, background: true, turn: headStart})
}

func (p *Pool) add(t *task) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if t.pool = p; !t.background {
		p.eager++
	}
	heap.Push(&p.ready, t)
	p.changed.Signal()
}

// Run works until the tasks or ctx end, and calls between after every slice.
// A panic on any worker ends the run and becomes its error.
func (p *Pool) Run(ctx context.Context, between func()) error {
	var helpers sync.WaitGroup
	for range p.workers - 1 {
		helpers.Go(func() { p.serve(ctx, between) })
	}
	p.serve(ctx, between)
	helpers.Wait()
	for _, t := range slices.Concat(p.ready, p.parked) {
		t.end()
	}
	return p.err
}

func (p *Pool) serve(ctx context.Context, between func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	defer p.changed.Broadcast()
	for p.err == nil && ctx.Err() == nil && len(p.ready)+p.running > 0 {
		cores := p.cores()
		if len(p.ready) == 0 || p.running >= cores {
			p.changed.Wait()
			continue
		}
		t, _ := heap.Pop(&p.ready).(*task)
		if p.running++; len(p.ready) > 0 && p.running < cores {
			p.changed.Signal()
		}
		p.mu.Unlock()
		more, err := t.step(between)
		p.mu.Lock()
		p.running--
		if err != nil {
			p.err = err
		}
		p.putBack(t, more)
	}
}

func (p *Pool) cores() int {
	if p.Cores == nil {
		return p.workers
	}
	return min(max(p.Cores(), 1), p.workers)
}

// putBack files a task after its slice, and wakes those whose wait that slice has ended.
func (p *Pool) putBack(t *task, more bool) {
	switch {
	case more && t.awaited != nil:
		p.parked = append(p.parked, t)
	case more:
		heap.Push(&p.ready, t)
	case !t.background:
		p.eager--
	}
	p.parked = slices.DeleteFunc(p.parked, func(waiting *task) bool {
		if !waiting.awaited() && !waiting.isNeedless() {
			return false
		}
		heap.Push(&p.ready, waiting)
		p.changed.Signal()
		return true
	})
}

type queue []*task

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(a, b int) bool { return (*q)[a].turn < (*q)[b].turn }
func (q *queue) Swap(a, b int)      { (*q)[a], (*q)[b] = (*q)[b], (*q)[a] }

func (q *queue) Push(item any) {
	t, _ := item.(*task)
	*q = append(*q, t)
}

func (q *queue) Pop() any {
	last := len(*q) - 1
	t := (*q)[last]
	*q = (*q)[:last]
	return t
}
