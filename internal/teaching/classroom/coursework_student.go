package classroom

import (
	"context"
	"errors"
	"time"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// Workspace is a student's work on a lab of a class, with its marks.
type Workspace struct {
	lab.Workspace
	Marks Marks `json:"marks"`
}

// Receipt says that work is on the disk, and what came of it.
type Receipt struct {
	lab.Report
	Marks Marks `json:"marks"`
}

// begin gives the student their draw if this is their first visit, and otherwise restarts the clock of their step.
func (w *Coursework) begin(ctx context.Context) error {
	draw := []byte{}
	if w.Variants && !w.started() {
		l, err := w.written(ctx)
		if err != nil {
			return err
		}
		// A student who is unlucky in every try still gets a lab that works: the original, with shuffled options.
		drawn, err := w.school.checker.Draw(ctx, l, newRandom())
		if err == nil || errors.Is(err, lab.ErrNoDraw) {
			draw, err = pack(drawn)
		}
		if err != nil {
			return err
		}
	}
	return w.revise(draw, nil, func() error {
		w.record.Seen = w.now()
		return nil
	})
}

func (w *Coursework) now() time.Time { return w.school.now().UTC().Truncate(time.Second) }

// Open returns the student's work as it was last saved.
func (w *Coursework) Open(ctx context.Context) (Workspace, error) {
	if w.state(w.Closes) == scheduled {
		return Workspace{}, ErrNotOpen
	}
	if first := !w.started(); first || w.now().Sub(w.record.Seen) > longestGap {
		// On a full disk the work can still be read, but a draw that is not kept must not be shown.
		if err := w.begin(ctx); err != nil && (first && w.Variants || !errors.Is(err, store.ErrFull)) {
			return Workspace{}, err
		}
	}
	space, err := w.workspace(ctx)
	// Beyond a step that the teacher has passed, the work may meet others already.
	if err == nil && space.Report.Done > w.done() && !w.Paused {
		var receipt Receipt
		receipt, err = w.Save(ctx, Submission{Work: space.Work})
		space.Marks = receipt.Marks
	}
	w.withholdHints(&space.Report)
	return space, err
}

func (w *Coursework) workspace(ctx context.Context) (Workspace, error) {
	l, err := w.lab(ctx)
	if err != nil {
		return Workspace{}, err
	}
	var packed []byte
	err = w.school.readRow(ctx, nil, "SELECT "+workColumns+", work FROM works w WHERE class = ? AND lab = ? AND student = ?",
		[]any{w.code, w.number, w.student.number}, append(w.workColumns(), &packed)...)
	work := l.Start()
	if err == nil && packed != nil {
		var stored Submission
		if err = unpack(packed, &stored); err == nil {
			work, err = stored.on(l)
		}
	}
	if err != nil {
		return Workspace{}, err
	}
	// What was handed in is in the record. The work may come from a device that has not seen it.
	work.Answers, work.Hints = append([]string{}, w.record.Answers...), nil
	for _, step := range w.record.Steps {
		work.Hints = append(work.Hints, step.Hints)
	}
	space, err := w.school.checker.Workspace(ctx, l, work, w.record.Done)
	space.Name = w.student.nickname
	return Workspace{space, w.marks(l)}, err
}

// withholdHints leaves out of a report the hints that would cost points and have not been asked for.
func (w *Coursework) withholdHints(report *lab.Report) {
	if w.HintCost > 0 && report.Done < len(report.Steps) {
		view := &report.Steps[report.Done]
		view.Hints = view.Hints[:min(len(view.Hints), w.record.step(report.Done).Hints)]
	}
}

// Save checks and scores work, and has it on the disk before it answers.
func (w *Coursework) Save(ctx context.Context, submission Submission) (Receipt, error) {
	c, err := w.check(ctx, submission)
	if err != nil {
		return Receipt{}, err
	}
	packed, err := pack(submission)
	if err != nil {
		return Receipt{}, err
	}
	now := w.now()
	err = w.revise(nil, packed, func() error {
		// The check took time, in which the teacher or another device may have acted.
		if w.Paused {
			return ErrPaused
		}
		w.record.add(c, now, w.state(w.closes()) == closed)
		return nil
	})
	if err != nil {
		return Receipt{}, err
	}
	w.withholdHints(c.report)
	return Receipt{*c.report, w.marks(c.lab)}, nil
}

func (w *Coursework) check(ctx context.Context, submission Submission) (c checked, err error) {
	switch {
	case w.Paused:
		err = ErrPaused
	case w.state(w.Closes) == scheduled:
		err = ErrNotOpen
	case !w.started():
		err = w.begin(ctx)
	}
	if err == nil {
		c.lab, err = w.lab(ctx)
	}
	if err == nil {
		c.varied, c.excused = w.drawBytes.Int64 > 0 && c.lab.Variants != nil, w.excused
		c.work, err = submission.on(c.lab)
	}
	if err == nil {
		c.report, err = w.school.checker.Check(ctx, c.lab, c.work, w.record.Done)
	}
	// Optimal is slow on a large map, so it runs only for a new best.
	if err == nil && w.record.improvedBy(c.report.Score) {
		c.standing, err = w.school.checker.Standing(ctx, c.lab, c.work, c.report)
	}
	return c, err
}
