package live

import (
	"context"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/internal/analysis/planning"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// outcome is a revision's answer so far, or why there is none.
type outcome struct {
	*revision
	// instance is nil if coverage failed. It may lack the draft's latest nudges.
	instance *sim.Instance
	result   *sim.Result // nil if err is not
	err      error
	done     bool
}

// exact is the instance of a draft, given that of any other on the same base.
func exact(other *sim.Instance, d *edit.Draft) *sim.Instance {
	in := *other
	in.Scenario = d.Scenario()
	return &in
}

func (s *session) keepSolved(ctx context.Context) {
	claim := s.hub.Admission.Claim()
	defer claim.Release()
	var taken *revision
	var answered outcome // the last one with a result
	for {
		if taken = s.revisions.await(ctx, func(r *revision) bool { return r != taken }); taken == nil {
			return
		}
		o := outcome{revision: taken}
		o.err = s.solve(&o, answered, claim)
		o.done = taken.current.Err() == nil
		if o.err == nil {
			answered = o
		}
		// A superseded result is still the newest there is, and during a fast drag the only kind.
		if o.err == nil || o.done {
			s.outcomes.set(&o)
		}
	}
}

func (s *session) solve(o *outcome, previous outcome, claim *admission.Claim) (err error) {
	defer runner.Recover("a solve", &err)
	nudged := previous.revision != nil && previous.draft.Base == o.draft.Base
	if nudged && previous.job == o.job && o.job.StillAnswers(previous.result, previous.instance, previous.instance) {
		o.instance, o.result = previous.instance, previous.result
		return nil
	}
	var start solver.Allocation
	if previous.revision != nil && previous.loadedAt == o.loadedAt {
		start = edit.Carry(previous.result.Allocation, previous.draft.Base, o.draft.Base)
	}
	if nudged {
		o.instance = exact(previous.instance, o.draft)
	} else if o.instance, err = claim.InstanceAfter(previous.instance, o.draft.Scenario()); err != nil {
		return err
	}
	if start != nil && previous.job == o.job && o.job.StillAnswers(previous.result, previous.instance, o.instance) {
		o.result = previous.result
		return nil
	}
	o.result, err = planning.Solve(o.current, &s.memory, o.job, o.instance, start, func(better *sim.Result) {
		s.outcomes.set(&outcome{revision: o.revision, instance: o.instance, result: better})
	})
	return err
}

func (s *session) sendResults(ctx context.Context) (err error) {
	defer runner.Recover("a result", &err)
	var tracker layers.Tracker
	var sent *outcome
	for err == nil {
		next := s.outcomes.await(ctx, func(o *outcome) bool { return o != sent })
		if next == nil {
			return nil
		}
		err, sent = s.socket.send(next.message(&tracker, sent)), next
	}
	return err
}

func (o *outcome) message(tracker *layers.Tracker, before *outcome) resultMessage {
	message := resultMessage{envelope: envelope{Type: "result", Rev: o.rev}, Done: o.done}
	var allocation solver.Allocation
	if o.err != nil {
		message.Error, allocation = o.err.Error(), solver.NewAllocation(len(o.draft.Base.Users))
		message.Violation = violationIn(o.err, o.draft.Base)
	} else {
		message.Summary, allocation = &o.result.Summary, o.result.Allocation
	}
	switch {
	case o.instance == nil:
	case o.err == nil && before != nil && before.result == o.result && before.draft.Base == o.draft.Base:
		message.Layers = new(tracker.Nudge(o.draft.Nudges))
	default:
		message.Layers = new(tracker.Update(exact(o.instance, o.draft), allocation))
	}
	return message
}
