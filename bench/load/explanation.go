package main

import (
	"sync"
	"time"
)

// rest is the page's pause between two questions, from oneAtATime in web/static/js/core/repeat.js.
const rest = 80 * time.Millisecond

// explanation paces the questions about a dragged user: one at a time, with a rest after each answer.
type explanation struct {
	mu   sync.Mutex
	open bool
	due  time.Time
}

// begin reports whether a question may be sent now.
func (e *explanation) begin() bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.open || time.Now().Before(e.due) {
		return false
	}
	e.open = true
	return true
}

func (e *explanation) answered() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.open, e.due = false, time.Now().Add(rest)
}
