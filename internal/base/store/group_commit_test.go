package store

import (
	"database/sql"
	"errors"
	"sync"
	"testing"
)

func TestAWriteThatFailsLeavesItsGroupAlone(t *testing.T) {
	db, err := Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if _, err := db.writer.Exec("CREATE TABLE numbers (n INTEGER)"); err != nil {
		t.Fatal(err)
	}
	refusal := errors.New("refused")
	var writers sync.WaitGroup
	for n := range 100 {
		writers.Go(func() {
			var want error
			if n%10 == 0 {
				want = refusal
			}
			got := db.WriteInGroup([]string{"INSERT INTO numbers VALUES (?)"}, func(insert []*sql.Stmt) error {
				_, err := insert[0].Exec(n)
				return errors.Join(err, want)
			})
			var stored int
			if err := db.ReadRow(t.Context(), "SELECT count(*) FROM numbers WHERE n = ?", []any{n}, &stored); err != nil || !errors.Is(got, want) || stored != min(1, n%10) {
				t.Errorf("write %d gave %v, and is stored %d times (%v)", n, got, stored, err)
			}
		})
	}
	writers.Wait()
}
