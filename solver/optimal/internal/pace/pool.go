package pace

import (
	"container/heap"
	"context"
	"fmt"
	"iter"
	"math"
	"runtime/debug"
	"sync"
)

// Pool runs tasks in slices, always giving the next slice to the task that has had least.
type Pool struct {
	mu      sync.Mutex
	changed sync.Cond
	waiting queue
	running int
	err     error
}

type task struct {
	work     func(*Clock)
	needless func() bool
	clock    Clock
	turn     int64
	resume   func() (struct{}, bool)
	stop     func()
}

// NewPool returns a pool without tasks.
func NewPool() *Pool {
	p := &Pool{}
	p.changed.L = &p.mu
	return p
}

// Go adds a task, which is dropped as soon as needless, if set, says so. Tasks may call it.
func (p *Pool) Go(work func(*Clock), needless func() bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	heap.Push(&p.waiting, &task{work: work, needless: needless})
	p.changed.Signal()
}

// Run works until the tasks or ctx end, and calls between after every slice.
// A panic on any worker ends the run and becomes its error.
func (p *Pool) Run(ctx context.Context, workers int, between func()) error {
	var helpers sync.WaitGroup
	for range workers - 1 {
		helpers.Go(func() { p.serve(ctx, between) })
	}
	p.serve(ctx, between)
	helpers.Wait()
	for _, t := range p.waiting {
		t.end()
	}
	return p.err
}

func (p *Pool) serve(ctx context.Context, between func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	defer p.changed.Broadcast()
	for p.err == nil && ctx.Err() == nil && len(p.waiting)+p.running > 0 {
		if len(p.waiting) == 0 {
			p.changed.Wait()
			continue
		}
		t, _ := heap.Pop(&p.waiting).(*task)
		p.running++
		p.mu.Unlock()
		more, err := t.step(between)
		p.mu.Lock()
		p.running--
		if more {
			heap.Push(&p.waiting, t)
		}
		if err != nil {
			p.err = err
		}
	}
}

// step runs one slice of the task.
func (t *task) step(between func()) (more bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver failed: %v", cause)
		}
	}()
	if t.needless != nil && t.needless() {
		t.end()
		return false, nil
	}
	if t.resume == nil {
		t.resume, t.stop = iter.Pull(t.body)
	}
	before := t.clock.spent
	_, more = t.resume()
	t.turn += (t.clock.spent - before) * t.clock.Nice
	between()
	return more, nil
}

func (t *task) body(pause func(struct{}) bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (stopped{}) {
			panic(fmt.Sprintf("%v\n%s", cause, debug.Stack()))
		}
	}()
	t.clock = Clock{nextPause: slice, limit: math.MaxInt64, pause: pause, Nice: 1}
	t.work(&t.clock)
}

func (t *task) end() {
	if t.stop != nil {
		t.stop()
	}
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
