package store

import (
	"bytes"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
)

func mustOpen(t *testing.T, dir string, limit int64) *DB {
	t.Helper()
	db, err := OpenLimited(dir, limit)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func write(t *testing.T, db *DB, query string) error {
	return db.Write(t.Context(), func(tx *sql.Tx) error { _, err := tx.Exec(query); return err })
}

func count(t *testing.T, db *DB) (links int) {
	t.Helper()
	if err := db.Read(t.Context(), func(tx *sql.Tx) error { return tx.QueryRow("SELECT count(*) FROM links").Scan(&links) }); err != nil {
		t.Fatal(err)
	}
	return links
}

const addLink = "INSERT INTO links VALUES (hex(randomblob(8)), 0, '', randomblob(50000))"

func TestWritesLastAndFailedOnesLeaveNoTrace(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a 100% #odd é folder")
	db := mustOpen(t, dir, 1<<20)
	if err := write(t, db, addLink); err != nil {
		t.Fatal(err)
	}
	if write(t, db, addLink+"; SELECT * FROM missing") == nil {
		t.Error("a bad query passed")
	}
	if db.Read(t.Context(), func(tx *sql.Tx) error { _, err := tx.Exec(addLink); return err }) == nil {
		t.Error("Read allowed a write")
	}
	if err := db.Close(); err != nil {
		t.Fatal(err)
	}
	if files, _ := os.ReadDir(dir); len(files) != 1 || files[0].Name() != FileName {
		t.Errorf("a closed store is %v; want the one file", files)
	}
	if got := count(t, mustOpen(t, dir, 1<<20)); got != 1 {
		t.Errorf("%d links after reopening; want 1", got)
	}
}

// fill writes until there is no room, and checks that what went in is all there.
func fill(t *testing.T, db *DB) {
	t.Helper()
	var err error
	saved := 0
	for ; saved < 200; saved++ {
		if err = write(t, db, addLink); err != nil {
			break
		}
	}
	if !errors.Is(err, ErrFull) || saved == 0 || count(t, db) != saved {
		t.Fatalf("after %d writes: %v, with %d links kept", saved, err, count(t, db))
	}
}

func TestFullStoreKeepsWhatItHasAndRecovers(t *testing.T) {
	db := mustOpen(t, t.TempDir(), 1<<20)
	fill(t, db)
	if err := errors.Join(write(t, db, "DELETE FROM links"), write(t, db, addLink)); err != nil {
		t.Errorf("after making room: %v", err)
	}
}

func TestRefusedDatabaseIsLeftAlone(t *testing.T) {
	for want, change := range map[string]string{
		"version 999":     "PRAGMA user_version = 999",
		"another program": "PRAGMA application_id = 7",
		"not a database":  "",
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, FileName)
		db := mustOpen(t, dir, 1<<20)
		err := errors.Join(write(t, db, change+";SELECT 1"), db.Close())
		if change == "" {
			err = os.WriteFile(path, bytes.Repeat([]byte("notes\n"), 200), 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
		before, _ := os.ReadFile(path)
		if _, err := Open(dir); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v; want %q and the path", err, want)
		}
		if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
			t.Errorf("%s: the file changed", want)
		}
	}
}

func TestMigrationsApplyOnceAndWhollyOrNotAtAll(t *testing.T) {
	path := filepath.Join(t.TempDir(), FileName)
	steps := fstest.MapFS{}
	for _, step := range []struct{ name, script, want string }{
		{"001_a.sql", "CREATE TABLE a (x)", ""},
		{"002_b.sql", "CREATE TABLE b (x); nonsense", "002_b.sql"},
		{"002_b.sql", "CREATE TABLE b (x); INSERT INTO a VALUES (1)", ""},
		{"004_gap.sql", "SELECT 1", "number 003"},
	} {
		steps["migrations/"+step.name] = &fstest.MapFile{Data: []byte(step.script)}
		err := migrate(path, steps)
		if (err == nil) != (step.want == "") || err != nil && !strings.Contains(err.Error(), step.want) {
			t.Fatalf("%s: got %v; want %q", step.script, err, step.want)
		}
	}
}

func TestDataFolder(t *testing.T) {
	home, elsewhere := t.TempDir(), t.TempDir()
	for _, c := range []struct{ system, variable, value, want string }{
		{"linux", "", "", filepath.Join(home, ".local/share")},
		{"linux", "XDG_DATA_HOME", elsewhere, elsewhere},
		{"linux", "XDG_DATA_HOME", "relative", filepath.Join(home, ".local/share")},
		{"darwin", "", "", filepath.Join(home, "Library/Application Support")},
		{"windows", "LOCALAPPDATA", elsewhere, elsewhere},
	} {
		env := func(name string) string { return map[string]string{c.variable: c.value}[name] }
		got, err := dataFolder(c.system, env, func() (string, error) { return home, nil })
		if err != nil || got != filepath.Join(c.want, "eualab") {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}

func TestARestoredBackupBecomesPrivate(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no modes")
	}
	dir := t.TempDir()
	if err := errors.Join(mustOpen(t, dir, 1<<20).Close(), os.Chmod(filepath.Join(dir, FileName), 0o644)); err != nil {
		t.Fatal(err)
	}
	if err := write(t, mustOpen(t, dir, 1<<20), addLink); err != nil {
		t.Fatal(err)
	}
	files, _ := os.ReadDir(dir)
	for _, file := range files {
		if info, _ := file.Info(); info.Mode().Perm() != 0o600 {
			t.Errorf("%s has the mode %v", file.Name(), info.Mode())
		}
	}
}

func TestCheckFailsOnceTheDatabaseIsGone(t *testing.T) {
	db := mustOpen(t, t.TempDir(), 1<<20)
	if err := errors.Join(db.Check(t.Context()), db.Close()); err != nil {
		t.Fatal(err)
	}
	if db.Check(t.Context()) == nil {
		t.Error("a closed database passed")
	}
}
