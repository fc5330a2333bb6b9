package store

import (
	"errors"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// ErrFull means that a write found no room, on the disk or within the store's limit.
var ErrFull = errors.New("the server's storage is full, so this was not saved; what was saved earlier is safe")

// explain turns SQLite's ways of running out of room into [ErrFull].
func explain(err error) error {
	failure, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return err
	}
	switch failure.Code() {
	// SQLite reports a quota or a limit on file size as a failed write, and no room for its log's index as SHMSIZE.
	case sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE:
		return ErrFull
	}
	return err
}
