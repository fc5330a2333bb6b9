package scheduler

import (
	"fmt"
	"iter"
	"math"
	"runtime/debug"
)

// task is a coroutine that pauses in its clock.
type task struct {
	pool       *Pool
	work       func(*Clock)
	needless   func() bool
	background bool
	clock      Clock
	// turn is the work had so far, weighted by niceness.
	turn int64
	// awaited, if set, is what the task has paused for.
	awaited func() bool

	pause  func(struct{}) bool
	resume func() (struct{}, bool)
	stop   func()
}

// panicError is a panic in a task. Its stack is for the log, not for the message.
type panicError struct {
	cause any
	stack string
}

func (e *panicError) Error() string { return fmt.Sprintf("the solver failed: %v", e.cause) }

// Stack is where the panic was raised.
func (e *panicError) Stack() string { return e.stack }

// caught is called by a deferred function, while the stack that panicked still stands.
func caught(cause any) *panicError {
	if earlier, ok := cause.(*panicError); ok {
		return earlier
	}
	return &panicError{cause, string(debug.Stack())}
}

func (t *task) isNeedless() bool { return t.needless != nil && t.needless() }

// step runs one slice of the task.
func (t *task) step(between func()) (more bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = caught(cause)
		}
	}()
	if t.isNeedless() {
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
			panic(caught(cause))
		}
	}()
	t.pause, t.clock = pause, Clock{task: t, nextPause: slice, limit: math.MaxInt64, Nice: 1}
	t.work(&t.clock)
}

// rest pauses the task until its next slice, and unwinds it if there is none.
func (t *task) rest() {
	if !t.pause(struct{}{}) {
		panic(stopped{})
	}
}

func (t *task) end() {
	if t.stop != nil {
		t.stop()
	}
}

// MayFork reports whether the task may add others. It may not within a budget.
func (c *Clock) MayFork() bool { return c.task != nil && c.limit == math.MaxInt64 }

// HasSpareCore reports whether a task added by [Clock.Go] would take a core
// from background tasks only. It never has within a budget.
func (c *Clock) HasSpareCore() bool {
	if !c.MayFork() {
		return false
	}
	p := c.task.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.eager < p.cores()
}

// Go adds a task that helps this one, and becomes needless when it does.
func (c *Clock) Go(work func(*Clock)) {
	c.task.pool.add(&task{work: work, needless: c.task.needless, turn: c.task.turn})
}

// GoAfter is [Clock.Go] for a background task that, unless a core is free, waits until this one has done so much more work.
func (c *Clock) GoAfter(wait int64, work func(*Clock)) {
	c.task.pool.add(&task{work: work, needless: c.task.needless, background: true, turn: c.task.turn + wait*c.Nice})
}

// Until ends the task at its next pause once done says so.
func (c *Clock) Until(done func() bool) {
	earlier := c.task.needless
	c.task.needless = func() bool { return done() || (earlier != nil && earlier()) }
}

// Wait pauses the task until some other task has made done true.
func (c *Clock) Wait(done func() bool) {
	c.task.awaited = done
	c.task.rest()
	c.task.awaited = nil
}
