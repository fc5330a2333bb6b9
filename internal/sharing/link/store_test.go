package link

import (
	"database/sql"
	"errors"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/scenario/dataset"
)

func newStore(t *testing.T, dir string, limit int64) Store {
	db := must(store.OpenLimited(dir, limit))
	t.Cleanup(func() { _ = db.Close() })
	return Store{db}
}

func execute(t *testing.T, links Store, query string) {
	t.Helper()
	if err := links.DB.Write(t.Context(), func(tx *sql.Tx) error { _, err := tx.Exec(query); return err }); err != nil {
		t.Fatal(err)
	}
}

func TestIDDependsOnContentAlone(t *testing.T) {
	links, other := newStore(t, t.TempDir(), 1<<20), newStore(t, t.TempDir(), 1<<20)
	file := string(drawn(dataset.StandIn(), 5, 2, "paper", 1).Scenario)
	put := func(on Store, file, state string) string {
		return must(on.Put(t.Context(), must(New([]byte(file), []byte(state)))))
	}
	id := put(links, file, `{"a":1,"b":2}`)
	if again := put(other, strings.ReplaceAll(file, "\n", "\r\n  "), `{"b": 2, "a": 1}`); again != id || len(id) != IDLength {
		t.Errorf("the same content is %s and %s", id, again)
	}
	if put(links, file, `{"a":1}`) == id || put(links, strings.Replace(file, "u1", "u9", 1), `{"a":1,"b":2}`) == id {
		t.Error("other content got the same id")
	}
	if put(links, file, "") != put(links, file, "{}") {
		t.Error("an empty state makes a new id")
	}
}

func TestTakenIDIsNeverReused(t *testing.T) {
	links := newStore(t, t.TempDir(), 1<<20)
	c := drawn(dataset.StandIn(), 5, 2, "paper", 1)
	taken := must(links.Put(t.Context(), c))
	execute(t, links, `UPDATE links SET state = '{"other":1}'`)
	longer := must(links.Put(t.Context(), c))
	if len(longer) != IDLength+1 || !equal(must(links.Get(t.Context(), longer, nil)), c) || equal(must(links.Get(t.Context(), taken, nil)), c) {
		t.Errorf("%s is taken, and the content went to %s", taken, longer)
	}
}

func TestLinksLeaveRoomForClassesAndFreeTheirShare(t *testing.T) {
	links := newStore(t, t.TempDir(), 1<<19)
	execute(t, links, "INSERT INTO links VALUES ('big', 0, '', zeroblob(1 << 18))")
	c := drawn(dataset.StandIn(), 5, 2, "paper", 1)
	if _, err := links.Put(t.Context(), c); !errors.Is(err, store.ErrFull) {
		t.Fatalf("got %v; want a full store", err)
	}
	execute(t, links, "CREATE TABLE other AS SELECT zeroblob(100000)")
	if _, err := links.Get(t.Context(), "big", nil); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("a row that is no gzip: got %v", err)
	}
	execute(t, links, "DELETE FROM links")
	must(links.Put(t.Context(), c))
}
