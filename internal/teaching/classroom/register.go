package classroom

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/eualab/eualab/internal/base/csvsafe"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/teaching/gradebook"
)

// Register has every student's marks for every lab. Unlike a [Roster], it holds real names.
type Register struct {
	Labs      []Outline       `json:"labs"`
	Students  []RegisterEntry `json:"students"`
	Gradebook string          `json:"gradebook" doc:"Canvas, Moodle or CSV; empty if none is loaded."`
	// Absent are those in the gradebook who have not joined.
	Absent []Identity `json:"absent"`

	book *gradebook.Book
}

// RegisterEntry is one student, with a total for each lab.
type RegisterEntry struct {
	Number   int    `json:"number"`
	Nickname string `json:"nickname"`
	Identity
	// Listed is the student's row of the gradebook, if they match one.
	Listed *Identity `json:"listed,omitempty"`
	// Contested says that another student with work matches the same row, which gets no marks until the teacher settles it.
	Contested bool    `json:"contested"`
	Totals    []Total `json:"totals"`

	row int
}

func (e RegisterEntry) hasWork() bool {
	return slices.ContainsFunc(e.Totals, func(t Total) bool { return t.Started })
}

// Register works out all marks, and matches students to the gradebook.
func (t *Teacher) Register(ctx context.Context) (Register, error) {
	r := Register{Students: []RegisterEntry{}, Absent: []Identity{}}
	all, err := t.assignments(ctx)
	if err != nil {
		return r, err
	}
	places := map[int]int{}
	for i, a := range all {
		l, err1 := a.written(ctx)
		class, err2 := a.everyone(ctx)
		if err := errors.Join(err1, err2); err != nil {
			return r, err
		}
		r.Labs = append(r.Labs, a.outline(l))
		for _, w := range class {
			if _, known := places[w.student.number]; !known {
				places[w.student.number] = len(r.Students)
				r.Students = append(r.Students, RegisterEntry{Number: w.student.number, Nickname: w.student.nickname, Identity: w.student.Identity, Totals: make([]Total, len(all))})
			}
			r.Students[places[w.student.number]].Totals[i] = w.total(l)
		}
	}
	var file []byte
	if err := t.school.readRow(ctx, nil, "SELECT file FROM gradebooks WHERE class = ?", []any{t.code}, &file); err != nil || file == nil {
		return r, err
	}
	if r.book, err = gradebook.Read(file); err == nil {
		r.match()
	}
	return r, err
}

// match is worked out each time and never shown to students, so joining tells nobody who is on the list.
func (r *Register) match() {
	r.Gradebook = r.book.Format
	find, claims, workers := r.book.Finder(), map[int]int{}, map[int]int{}
	for i := range r.Students {
		entry := &r.Students[i]
		if entry.row = find(entry.StudentID, entry.FullName); entry.row == gradebook.Nobody && entry.Identity == (Identity{}) {
			entry.row = find("", entry.Nickname)
		}
		if entry.row != gradebook.Nobody {
			entry.Listed = new(identityOf(r.book.Students[entry.row]))
			if claims[entry.row]++; entry.hasWork() {
				workers[entry.row]++
			}
		}
	}
	for i, entry := range r.Students {
		r.Students[i].Contested = workers[entry.row] > 1 && entry.hasWork()
	}
	for row, student := range r.book.Students {
		if claims[row] == 0 {
			r.Absent = append(r.Absent, identityOf(student))
		}
	}
}

func identityOf(s gradebook.Student) Identity { return Identity{s.Name, s.ID()} }

// columnTitle has the lab's number, which tells apart two labs of one title and stays when others are removed.
func columnTitle(o Outline) string { return fmt.Sprintf("EUA Lab %d: %s", o.Number, o.Title) }

// SetGradebook keeps a file as the list of students, in place of any other.
func (t *Teacher) SetGradebook(ctx context.Context, file []byte) error {
	book, err := gradebook.Read(file)
	if err != nil {
		return Invalid{err}
	}
	if len(book.Students) > limits.ClassStudents {
		return invalid("it lists %d students, and a class has at most %d", len(book.Students), limits.ClassStudents)
	}
	return t.school.erase(ctx, ErrNoAccess, "INSERT OR REPLACE INTO gradebooks SELECT code, ? FROM classes WHERE code = ?", file, t.code)
}

// RemoveGradebook deletes the file. Those who have joined stay.
func (t *Teacher) RemoveGradebook(ctx context.Context) error {
	return t.school.erase(ctx, nil, "DELETE FROM gradebooks WHERE class = ?", t.code)
}

// GradebookFile is the teacher's file with a column for each lab. A lab that a student has not opened gets no mark.
func (r Register) GradebookFile() ([]byte, error) {
	if r.book == nil {
		return nil, ErrNoGradebook
	}
	var columns []gradebook.Column
	for i, outline := range r.Labs {
		column := gradebook.Column{Title: columnTitle(outline), OutOf: outline.OutOf, Marks: map[int]float64{}}
		for _, entry := range r.Students {
			if entry.Listed != nil && !entry.Contested && entry.Totals[i].Started {
				column.Marks[entry.row] = entry.Totals[i].Points
			}
		}
		columns = append(columns, column)
	}
	return r.book.With(columns)
}

// CSV has everyone who joined, on the gradebook or not.
func (r Register) CSV() ([]byte, error) {
	rows := [][]string{{"number", "nickname", "name", "student_id"}}
	for _, outline := range r.Labs {
		title := columnTitle(outline)
		rows[0] = append(rows[0], fmt.Sprintf("%s (out of %s)", title, plain(outline.OutOf)), title+" late", title+" unmarked")
	}
	for _, entry := range r.Students {
		if entry.Listed != nil {
			entry.Identity = *entry.Listed
		}
		row := []string{strconv.Itoa(entry.Number), csvsafe.Text(entry.Nickname), csvsafe.Text(entry.FullName), csvsafe.Text(entry.StudentID)}
		for _, total := range entry.Totals {
			if total.Started {
				row = append(row, plain(total.Points), strconv.FormatBool(total.Late), strconv.Itoa(total.Unmarked))
			} else {
				row = append(row, "", "", "")
			}
		}
		rows = append(rows, row)
	}
	return csvFile(rows)
}

// Invite enrols everyone in the gradebook who has not joined, and returns a CSV file of their personal links, for a mail merge.
func (t *Teacher) Invite(ctx context.Context, link func(Pass) string) ([]byte, error) {
	r, err := t.Register(ctx)
	if err != nil {
		return nil, err
	}
	if r.book == nil {
		return nil, ErrNoGradebook
	}
	rows, find := [][]string{{"name", "student_id", "email", "link"}}, r.book.Finder()
	err = t.school.db.Write(ctx, func(tx *sql.Tx) error {
		for _, absent := range r.Absent {
			row := find(absent.StudentID, absent.FullName)
			if row == gradebook.Nobody {
				continue // two rows that cannot be told apart
			}
			pass := Pass{t.code, newKey()}
			if err := t.school.enrol(tx, pass, "", "", absent); err != nil {
				return err
			}
			rows = append(rows, []string{csvsafe.Text(absent.FullName), csvsafe.Text(absent.StudentID), csvsafe.Text(r.book.Students[row].Email()), link(pass)})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return csvFile(rows)
}
