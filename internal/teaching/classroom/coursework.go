package classroom

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"time"

	"github.com/eualab/eualab/internal/teaching/lab"
)

// Coursework is one student's work on one lab, for the length of a request.
type Coursework struct {
	*assignment
	student person
	record  record
	// saves is the revision of the student's row.
	saves int
	// drawBytes is NULL until the student opens the lab, and 0 if they have it as it was written.
	drawBytes sql.NullInt64
}

const workColumns = "coalesce(w.revision, 0), length(draw), coalesce(progress, '{}')"

func (w *Coursework) workColumns() []any { return []any{&w.saves, &w.drawBytes, &w.record} }

// Scan reads a record from its column.
func (r *record) Scan(stored any) error {
	text, _ := stored.(string)
	*r = record{}
	return json.Unmarshal([]byte(text), r)
}

// Coursework returns the student's work on the lab with this number, or on the first for 0.
func (s *Student) Coursework(ctx context.Context, number int) (*Coursework, error) {
	w := &Coursework{assignment: &assignment{class: &s.class}, student: s.person}
	return w, s.school.readRow(ctx, ErrNoLab, "SELECT "+assignmentColumns+", "+workColumns+
		" FROM assignments a LEFT JOIN works w ON (w.class, w.lab, student) = (a.class, a.lab, ?3)"+whichLab,
		[]any{s.code, number, s.number}, append(w.columns(), w.workColumns()...)...)
}

const courseworkQuery = "SELECT " + personColumns + ", " + workColumns +
	" FROM students s LEFT JOIN works w ON (w.class, lab, student) = (s.class, ?2, number) WHERE s.class = ?1"

func (a *assignment) courseworkOf(ctx context.Context, student int) (*Coursework, error) {
	w := &Coursework{assignment: a}
	return w, a.school.readRow(ctx, ErrNoStudent, courseworkQuery+" AND number = ?3",
		[]any{a.code, a.number, student}, append(w.student.columns(), w.workColumns()...)...)
}

// everyone returns each student's work, begun or not, in order of joining.
func (a *assignment) everyone(ctx context.Context) (all []*Coursework, err error) {
	row := Coursework{assignment: a}
	err = a.school.readRows(ctx, courseworkQuery+" ORDER BY number", []any{a.code, a.number}, append(row.student.columns(), row.workColumns()...), func() error {
		all = append(all, new(row))
		return nil
	})
	return all, err
}

func (w *Coursework) started() bool { return w.drawBytes.Valid }

func (w *Coursework) excused(step int) bool { return w.waived.has(step) || w.record.Waived.has(step) }

// done counts the steps passed, by the student or by the teacher.
func (w *Coursework) done() int {
	done := w.record.Done
	for w.excused(done) {
		done++
	}
	return done
}

// closes is the student's own closing time, or zero for none. An extension never shortens it.
func (w *Coursework) closes() time.Time {
	if !w.Closes.IsZero() && w.record.Extension.After(w.Closes) {
		return w.record.Extension
	}
	return w.Closes
}

// lab is the student's own draw of the lab.
func (w *Coursework) lab(ctx context.Context) (*lab.Lab, error) {
	student := undrawn
	if w.drawBytes.Int64 > 0 {
		student = w.student.number
	}
	l, err := w.resolved(ctx, student)
	if err != nil || w.waived|w.record.Waived == 0 {
		return l, err
	}
	return l.Waiving(w.excused), nil
}

// Status is what a student's page asks for every few seconds.
type Status struct {
	Paused bool   `json:"paused"`
	Stamp  string `json:"stamp" doc:"Changes with the work, its marks or the lab, such as after a save on another device."`
}

// Status is cheap, and reads nothing more.
func (w *Coursework) Status() Status {
	return Status{w.Paused, fmt.Sprintf("%d.%d.%s", w.revision, w.saves, w.state(w.closes()))}
}

const readWork, writeWork, markActive = 0, 1, 2

var workStatements = []string{
	readWork: "SELECT paused, " + workColumns + ` FROM classes JOIN students s ON s.class = code JOIN assignments a ON a.class = code
		LEFT JOIN works w ON (w.class, w.lab, student) = (code, a.lab, number) WHERE code = ? AND a.lab = ? AND number = ?`,
	writeWork: `INSERT INTO works (class, lab, student, revision, progress, draw, work) VALUES (?1, ?2, ?3, ?4, ?5, iif(?8, coalesce(?6, x''), NULL), ?7)
		ON CONFLICT DO UPDATE SET revision = ?4, progress = ?5, draw = coalesce(draw, excluded.draw), work = coalesce(?7, work)`,
	markActive: "UPDATE students SET active = ? WHERE class = ? AND number = ?",
}

// revise changes the record as it is by now, and stores it with a draw and work, each unless it is nil. The first draw stays.
func (w *Coursework) revise(draw, work []byte, change func() error) error {
	return w.school.db.WriteInGroup(workStatements, func(run []*sql.Stmt) error {
		err := run[readWork].QueryRow(w.code, w.number, w.student.number).Scan(append([]any{&w.Paused}, w.workColumns()...)...)
		if err != nil {
			return orIfNone(err, ErrNoLab)
		}
		if err := change(); err != nil {
			return err
		}
		progress, err := json.Marshal(w.record)
		if err != nil {
			return err
		}
		if w.saves++; draw != nil && !w.started() {
			w.drawBytes = sql.NullInt64{Int64: int64(len(draw)), Valid: true}
		}
		_, err = run[writeWork].Exec(w.code, w.number, w.student.number, w.saves, string(progress), draw, work, draw != nil)
		// The record has the exact time. This one keeps the class from expiring.
		if now := w.school.now(); err == nil && work != nil && now.Sub(time.Unix(w.student.active, 0)) > time.Hour {
			_, err = run[markActive].Exec(now.Unix(), w.code, w.student.number)
		}
		return err
	})
}
