package live

import (
	"context"
	"fmt"
	"sync"

	"github.com/eualab/eualab/internal/base/limits"
)

// openQuestions are those still being worked on, by id.
type openQuestions struct {
	mu      sync.Mutex
	cancels map[int64]context.CancelFunc
	// withdrawn counts those that are only winding down.
	withdrawn map[int64]bool
}

func (q *openQuestions) open(ctx context.Context, id int64) (context.Context, error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	switch {
	case q.cancels == nil:
		q.cancels, q.withdrawn = map[int64]context.CancelFunc{}, map[int64]bool{}
	case q.cancels[id] != nil:
		return nil, fmt.Errorf("question %d is still open", id)
	case len(q.cancels)-len(q.withdrawn) >= limits.OpenQuestions || len(q.cancels) >= 4*limits.OpenQuestions:
		return nil, fmt.Errorf("%d questions are still open, which is the limit", limits.OpenQuestions)
	}
	ctx, q.cancels[id] = context.WithCancel(ctx)
	return ctx, nil
}

func (q *openQuestions) withdraw(id int64) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if cancel := q.cancels[id]; cancel != nil {
		cancel()
		q.withdrawn[id] = true
	}
}

func (q *openQuestions) close(id int64) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.cancels[id]()
	delete(q.cancels, id)
	delete(q.withdrawn, id)
}
