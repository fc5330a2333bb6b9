package live

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/runner"
)

// ask answers in the background, so that edits go on meanwhile.
func (s *session) ask(ctx context.Context, message *request) error {
	handler, known := s.hub.Questions[message.Question]
	if !known {
		names := slices.Sorted(maps.Keys(s.hub.Questions))
		return fmt.Errorf("unknown question %q; choose from %s", message.Question, strings.Join(names, ", "))
	}
	if s.newest.scenario == nil {
		return errNoScenario
	}
	ctx, err := s.questions.open(ctx, message.ID)
	if err != nil {
		return err
	}
	serial := s.newest.serial
	s.tasks.Go(func() {
		defer s.questions.close(message.ID)
		value, err := s.answer(ctx, serial, handler, message.Args)
		if ctx.Err() != nil {
			return
		}
		if err == nil {
			err = s.socket.send(answerMessage{envelope{Type: "answer", ID: message.ID}, value})
		}
		if err != nil {
			_ = s.socket.send(refusal(message.envelope, err))
		}
	})
	return nil
}

func (s *session) answer(ctx context.Context, serial int64, handler question.Handler, args json.RawMessage) (value any, err error) {
	defer runner.Recover("a question", &err)
	o := s.outcomes.await(ctx, func(o *outcome) bool { return o.serial >= serial })
	if o == nil {
		return nil, ctx.Err()
	}
	if o.instance == nil {
		return nil, o.err
	}
	return handler(ctx, question.Snapshot{
		Instance: o.instance, Result: o.result, Choice: o.job.Choice, Runner: s.hub.Runner, Memory: &s.memory,
	}, args)
}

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
