package store

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"strings"
)

// migrations are numbered from 001 without gaps. A released one is never edited.
//
//go:embed migrations/*.sql
var migrations embed.FS

// applicationID, "EUAL", tells our databases from those of other programs.
const applicationID = 0x4555414c

// migrate brings the database to the newest version, wholly or not at all.
// It writes nothing to a database that it refuses.
func migrate(path string, steps fs.FS) error {
	names, err := fs.Glob(steps, "migrations/*.sql")
	if err != nil {
		return err
	}
	pool, err := connect(path, "immediate", 1)
	if err != nil {
		return err
	}
	defer pool.Close()
	err = transact(context.Background(), pool, func(tx *sql.Tx) error {
		version, err := readVersion(tx, len(names))
		for ; err == nil && version < len(names); version++ {
			err = apply(tx, steps, names[version], version+1)
		}
		return err
	})
	if err != nil {
		return err
	}
	_, err = pool.Exec("PRAGMA journal_mode = wal")
	return explain(err)
}

func readVersion(tx *sql.Tx, newest int) (int, error) {
	var version, application, objects int
	err := tx.QueryRow(`SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_user_version, pragma_application_id`).Scan(&version, &application, &objects)
	switch {
	case err != nil:
		return 0, err
	case version < 0 || application != applicationID && (objects > 0 || version > 0):
		return 0, errors.New("it belongs to another program")
	case version > newest:
		return 0, fmt.Errorf("it has version %d, and this release reads up to %d; update EUA Lab", version, newest)
	}
	return version, nil
}

func apply(tx *sql.Tx, steps fs.FS, name string, version int) error {
	if !strings.HasPrefix(name, fmt.Sprintf("migrations/%03d_", version)) {
		return fmt.Errorf("%s should have the number %03d", name, version)
	}
	script, err := fs.ReadFile(steps, name)
	if err == nil {
		_, err = tx.Exec(string(script))
	}
	if err == nil {
		_, err = tx.Exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, version))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
