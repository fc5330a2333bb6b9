package store

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
)

// keepPrivate takes others' access away from a database that was put in place by hand, such as a restored backup.
func keepPrivate(path string) {
	for _, suffix := range []string{"", "-wal", "-shm"} {
		if err := os.Chmod(path+suffix, 0o600); err != nil && !errors.Is(err, fs.ErrNotExist) {
			slog.Warn("others may be able to read the database", "error", err)
		}
	}
}

// Purge leaves no copy of deleted rows in the database's files. SQLite overwrites
// them in the database (secure_delete), but its write-ahead log keeps earlier pages until it is emptied.
func (db *DB) Purge(ctx context.Context) error {
	var busy bool
	var logged, moved int
	// The rows are gone by now, so a caller who has left must not stop this.
	err := db.writer.QueryRowContext(context.WithoutCancel(ctx), "PRAGMA wal_checkpoint(TRUNCATE)").Scan(&busy, &logged, &moved)
	if err == nil && busy {
		return errors.New("another program is reading the database, so its log could not be emptied")
	}
	return explain(err)
}
