// Package scheduler shares cores between long computations. Each counts its work on
// a [Clock] and is paused or ended there, so it needs no checks of its own, and
// on one core the interleaving does not depend on the time of day.
package scheduler

import "math"

// slice is the work between two pauses. A unit of work is roughly a nanosecond.
const slice = 250_000

// Clock counts the work of one task.
type Clock struct {
	spent, nextPause, limit int64
	task                    *task
	// Nice makes the task's work count this many times over when turns are shared.
	Nice int64
}

// Unlimited returns a clock that never pauses.
func Unlimited() *Clock { return &Clock{nextPause: math.MaxInt64, limit: math.MaxInt64} }

// Work is ended by unwinding its stack, so that no caller can mistake an
// interrupted search for an exhausted one.
type (
	stopped   struct{}
	overdrawn struct{}
)

// Spend counts work. It may pause the task, and does not return if the task is to end.
func (c *Clock) Spend(work int) {
	c.spent += int64(work)
	if c.spent >= c.nextPause || c.spent > c.limit {
		c.interrupt()
	}
}

func (c *Clock) interrupt() {
	if c.spent >= c.nextPause {
		c.nextPause = c.spent + slice
		c.task.rest()
	}
	if c.spent > c.limit {
		panic(overdrawn{})
	}
}

// Spent is the work counted so far.
func (c *Clock) Spent() int64 { return c.spent }

// Within runs f and abandons it once it has spent the budget.
func (c *Clock) Within(budget int64, f func()) {
	outer := c.limit
	c.limit = min(outer, c.spent+budget)
	defer func() {
		c.limit = outer
		if cause := recover(); cause != nil && (cause != overdrawn{} || c.spent > outer) {
			panic(cause)
		}
	}()
	f()
}

// Alone runs f without spare cores.
func (c *Clock) Alone(f func()) { c.Within(math.MaxInt64/2, f) }
