package classroom

import (
	"context"
	"fmt"
	"time"

	"github.com/eualab/eualab/internal/base/store"
)

// Summary lets a host tell which class a teacher means.
type Summary struct {
	Code, Name      string
	Labs, Students  int
	Opened, Visited time.Time
}

// List describes the classes in a database, the newest first. One without a name goes by its first lab's title.
func List(ctx context.Context, db *store.DB) (all []Summary, err error) {
	var row Summary
	err = New(db, nil).readRows(ctx, `SELECT code,
		iif(name != '', name, (SELECT CAST(file AS TEXT) ->> 'title' FROM assignments WHERE class = code ORDER BY lab LIMIT 1)),
		(SELECT count(*) FROM assignments WHERE class = code), (SELECT count(*) FROM students WHERE class = code),
		created, max(created, visited, (SELECT coalesce(max(active), 0) FROM students WHERE class = code))
		FROM classes ORDER BY created DESC, code`,
		nil, []any{&row.Code, &row.Name, &row.Labs, &row.Students, (*unixTime)(&row.Opened), (*unixTime)(&row.Visited)}, func() error {
			row.Name = printable(row.Name) // it is bound for a terminal
			all = append(all, row)
			return nil
		})
	return all, err
}

// Recover gives a class a new teacher's key in place of a lost one. It is for whoever holds the database.
func Recover(ctx context.Context, db *store.DB, code string) (Pass, error) {
	pass := Pass{tidyCode(code), newKey()}
	return pass, New(db, nil).change(ctx, fmt.Errorf("no class has the code %q", pass.Code), "UPDATE classes SET key_hash = ? WHERE code = ?", hash(pass.Key), pass.Code)
}
