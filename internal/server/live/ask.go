package live

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// ask answers in the background, so that edits go on meanwhile.
func (s *session) ask(ctx context.Context, message *request) error {
	handler, known := s.hub.Questions[message.Question]
	if !known {
		names := slices.Sorted(maps.Keys(s.hub.Questions))
		return fmt.Errorf("unknown question %q; choose from %s", message.Question, strings.Join(names, ", "))
	}
	if s.newest.draft == nil {
		return errNoScenario
	}
	ctx, err := s.questions.open(ctx, message.ID)
	if err != nil {
		return err
	}
	serial := s.newest.serial
	s.tasks.Go(func() {
		value, err := s.answer(ctx, serial, handler, message)
		withdrawn := ctx.Err() != nil
		// Before the answer, as a client may use the id again as soon as it has that.
		s.questions.close(message.ID)
		if withdrawn {
			return
		}
		if err == nil {
			err = s.socket.send(answerMessage{envelope{Type: "answer", ID: message.ID}, value})
		}
		if err != nil {
			s.refuse(message.envelope, err)
		}
	})
	return nil
}

func (s *session) answer(ctx context.Context, serial int64, handler question.Handler, message *request) (value any, err error) {
	defer runner.Recover("a question", &err)
	s.giveWay(ctx)
	o := s.outcomes.await(ctx, func(o *outcome) bool { return o.serial >= serial })
	if o == nil {
		return nil, ctx.Err()
	}
	if o.instance == nil {
		return nil, o.err
	}
	var claims claims
	defer claims.release()
	now := question.Snapshot{
		Instance: exact(o.instance, o.draft), Result: o.result, Choice: o.job.Choice, Runner: s.hub.Runner, Memory: &s.memory,
		Builder: func() sim.Builder { return claims.add(s.hub.Admission).Builder() },
	}
	if message.Progress {
		var stop func()
		now.Progress, stop = s.sendProgress(ctx, message.ID)
		defer stop()
	}
	return handler(ctx, now, message.Args)
}

// progressPause keeps partial answers to what a page can draw.
const progressPause = 60 * time.Millisecond

// sendProgress sends the newest partial answer now and then, so that a slow page never holds up the work.
// Nothing is sent once stop has returned.
func (s *session) sendProgress(ctx context.Context, id int64) (report func(any), stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var partial latest[any]
	var sender sync.WaitGroup
	sender.Go(func() {
		var sent *any
		for {
			if sent = partial.await(ctx, func(value *any) bool { return value != sent }); sent == nil {
				return
			}
			if err := s.socket.send(answerMessage{envelope{Type: "progress", ID: id}, *sent}); err != nil {
				slog.Error("a partial answer could not be sent", "error", err)
			}
			select {
			case <-time.After(progressPause):
			case <-ctx.Done():
			}
		}
	})
	return func(value any) { partial.set(&value) }, func() {
		cancel()
		sender.Wait()
	}
}

// claims are what one question holds of the memory budget.
type claims struct {
	mu   sync.Mutex
	held []*admission.Claim
}

func (c *claims) add(budget *admission.Budget) *admission.Claim {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.held = append(c.held, budget.Claim())
	return c.held[len(c.held)-1]
}

func (c *claims) release() {
	for _, claim := range c.held {
		claim.Release()
	}
}
