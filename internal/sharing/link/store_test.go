package link

import (
	"database/sql"
	"errors"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/dataset"
	"github.com/eualab/eualab/internal/store"
)

func newShelf(t *testing.T, dir string, limit int64) Shelf {
	db := must(store.OpenLimited(dir, limit))
	t.Cleanup(func() { _ = db.Close() })
	return Shelf{db}
}

func execute(t *testing.T, shelf Shelf, query string) {
	t.Helper()
	if err := shelf.DB.Write(t.Context(), func(tx *sql.Tx) error { _, err := tx.Exec(query); return err }); err != nil {
		t.Fatal(err)
	}
}

func TestIDDependsOnContentAlone(t *testing.T) {
	shelf, other := newShelf(t, t.TempDir(), 1<<20), newShelf(t, t.TempDir(), 1<<20)
	file := string(drawn(dataset.StandIn(), 5, 2, "paper", 1).Scenario)
	put := func(on Shelf, file, state string) string {
		return must(on.Put(t.Context(), must(New([]byte(file), []byte(state)))))
	}
	id := put(shelf, file, `{"a":1,"b":2}`)
	if again := put(other, strings.ReplaceAll(file, "\n", "\r\n  "), `{"b": 2, "a": 1}`); again != id || len(id) != IDLength {
		t.Errorf("the same content is %s and %s", id, again)
	}
	if put(shelf, file, `{"a":1}`) == id || put(shelf, strings.Replace(file, "u1", "u9", 1), `{"a":1,"b":2}`) == id {
		t.Error("other content got the same id")
	}
	if put(shelf, file, "") != put(shelf, file, "{}") {
		t.Error("an empty state makes a new id")
	}
}

func TestTakenIDIsNeverReused(t *testing.T) {
	shelf := newShelf(t, t.TempDir(), 1<<20)
	c := drawn(dataset.StandIn(), 5, 2, "paper", 1)
	taken := must(shelf.Put(t.Context(), c))
	execute(t, shelf, `UPDATE links SET state = '{"other":1}'`)
	longer := must(shelf.Put(t.Context(), c))
	if len(longer) != IDLength+1 || !equal(must(shelf.Get(t.Context(), longer)), c) || equal(must(shelf.Get(t.Context(), taken)), c) {
		t.Errorf("%s is taken, and the content went to %s", taken, longer)
	}
}

func TestLinksLeaveRoomForClassesAndFreeTheirShare(t *testing.T) {
	shelf := newShelf(t, t.TempDir(), 1<<19)
	execute(t, shelf, "INSERT INTO links VALUES ('big', 0, '', zeroblob(1 << 18))")
	c := drawn(dataset.StandIn(), 5, 2, "paper", 1)
	if _, err := shelf.Put(t.Context(), c); !errors.Is(err, store.ErrFull) {
		t.Fatalf("got %v; want a full store", err)
	}
	execute(t, shelf, "CREATE TABLE other AS SELECT zeroblob(100000)")
	if _, err := shelf.Get(t.Context(), "big"); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("a row that is no gzip: got %v", err)
	}
	execute(t, shelf, "DELETE FROM links")
	must(shelf.Put(t.Context(), c))
}
