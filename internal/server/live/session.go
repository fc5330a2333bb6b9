package live

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/metrics"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/solving/inpage"
	"github.com/eualab/eualab/internal/solving/runner"
)

// revision is the scenario and the algorithm after one accepted change. It never changes.
type revision struct {
	// rev is the page's name for it, and serial our own count.
	rev, serial int64
	// loadedAt is the serial of the load that it descends from.
	loadedAt int64
	draft    *edit.Draft
	job      *runner.Job
	// current ends when a newer revision exists.
	current context.Context
}

func (r revision) features() int {
	if r.draft == nil {
		return 0
	}
	return len(r.draft.Base.Users) + len(r.draft.Base.Servers)
}

// session is one connection. The reader makes revisions, the solver turns the
// newest into outcomes, and the writer sends the newest outcome. As each stage
// is one goroutine, a late result cannot overtake a newer one.
type session struct {
	hub       *Hub
	socket    *socket
	tasks     sync.WaitGroup
	revisions latest[revision]
	outcomes  latest[outcome]
	questions openQuestions
	memory    sync.Map
	editedAt  atomic.Pointer[time.Time]
	page      *inpage.Page

	// These belong to the reader.
	newest    revision
	supersede context.CancelFunc
}

func newSession(hub *Hub, socket *socket) *session {
	page := inpage.NewPage(func(call inpage.Call) error { return socket.send(call) })
	return &session{hub: hub, socket: socket, page: page, supersede: func() {}}
}

func (s *session) run(ctx context.Context) {
	ctx, end := context.WithCancel(s.page.Attach(ctx))
	defer s.tasks.Wait()
	defer end()
	s.tasks.Go(func() { s.socket.keepAlive(ctx) })
	s.tasks.Go(func() { s.keepSolved(ctx) })
	s.tasks.Go(func() {
		defer end()
		if err := s.sendResults(ctx); err != nil {
			slog.Error("a result could not be sent, so its connection ends", "error", err)
		}
	})
	for open := true; open; {
		open = s.serveMessage(ctx)
	}
	_ = s.hub.hold(-s.newest.features())
}

// serveMessage reports whether the connection goes on.
func (s *session) serveMessage(ctx context.Context) bool {
	claim := s.hub.Admission.Claim()
	defer claim.Release()
	data, err := s.socket.receive(claim)
	if err != nil {
		slog.Debug("connection ended", "cause", causeOfEnd(err))
		return false
	}
	var message request
	if err := s.handle(ctx, data, &message); err != nil {
		s.refuse(message.envelope, err)
	}
	return true
}

// refuse keeps the reason out of the log, as it may quote the client's text.
func (s *session) refuse(of envelope, reason error) {
	metrics.Refused("socket_message")
	slog.Debug("message refused", "rev", of.Rev, "id", of.ID)
	if err := s.socket.send(refusal(of, reason)); err != nil {
		slog.Error("a refusal could not be sent", "error", err)
	}
}

func (s *session) handle(ctx context.Context, data []byte, message *request) (err error) {
	defer runner.Recover("a message", &err)
	if err := message.decode(data); err != nil {
		return err
	}
	switch message.Type {
	case "load", "edit", "choose":
		return s.change(ctx, message)
	case "ask":
		return s.ask(ctx, message)
	case "cancel":
		s.questions.withdraw(message.ID)
		return nil
	case "allocation":
		s.page.Deliver(message.Reply)
		return nil
	}
	return fmt.Errorf("unknown message type %q; choose from load, edit, choose, ask, cancel, allocation", message.Type)
}

var errNoScenario = errors.New(`there is no scenario yet; send "load" first`)

// change makes the next revision, or leaves everything as it was.
func (s *session) change(ctx context.Context, message *request) (err error) {
	next := s.newest
	next.rev, next.serial = message.Rev, next.serial+1
	choice := message.Choice
	switch {
	case message.Type == "load" && message.Scenario == nil:
		return errors.New(`"load" needs a scenario`)
	case message.Type == "load":
		next.draft, next.loadedAt = &edit.Draft{Base: message.Scenario}, next.serial
		if choice == nil && next.job == nil {
			choice = &runner.Choice{Solver: "mcf"}
		}
	case next.draft == nil:
		return errNoScenario
	case message.Type == "edit" && message.Edit == nil:
		return errors.New(`"edit" needs an edit`)
	case message.Type == "edit":
		if next.draft, err = next.draft.Apply(*message.Edit); err != nil {
			return err
		}
		s.editedAt.Store(new(time.Now()))
	case choice == nil:
		return errors.New(`"choose" needs a choice`)
	}
	if err := limits.CheckLive(len(next.draft.Base.Users), len(next.draft.Base.Servers)); err != nil {
		return err
	}
	if choice != nil {
		if next.job, err = s.hub.Runner.Prepare(*choice); err != nil {
			return err
		}
	}
	if err := s.hub.hold(next.features() - s.newest.features()); err != nil {
		return err
	}
	s.supersede()
	next.current, s.supersede = context.WithCancel(ctx)
	s.newest = next
	s.revisions.set(&next)
	return nil
}
