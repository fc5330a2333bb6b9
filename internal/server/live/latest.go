package live

import (
	"context"
	"sync"
)

// latest holds the newest of a series of values. Readers that fall behind skip
// to it, so a slow one never holds up the writer. The zero value holds nil.
type latest[T any] struct {
	mu      sync.Mutex
	value   *T
	changed chan struct{}
}

func (l *latest[T]) set(value *T) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.value = value
	if l.changed != nil {
		close(l.changed)
		l.changed = nil
	}
}

// await returns the newest value once it is a wanted one, or nil when ctx ends.
func (l *latest[T]) await(ctx context.Context, wanted func(*T) bool) *T {
	for ctx.Err() == nil {
		l.mu.Lock()
		if l.changed == nil {
			l.changed = make(chan struct{})
		}
		value, changed := l.value, l.changed
		l.mu.Unlock()
		if value != nil && wanted(value) {
			return value
		}
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
	return nil
}
