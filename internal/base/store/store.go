// Package store keeps what must outlive the process, in one SQLite file. Other
// packages bring their own tables, as migrations, and their own queries.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
)

// FileName is the database's name in its folder.
const FileName = "eualab.db"

const (
	pageBytes = 4096
	readers   = 4
)

// DB is the open database. It is safe for concurrent use.
type DB struct {
	// SQLite has one writer at a time, so writes queue for a single connection, and reads pass them.
	writer, reader  *sql.DB
	limit           int64
	queries, writes statements
	group           group
}

// Open opens the database in dir, or in the user's data folder if dir is empty.
// It creates or migrates the database as needed.
func Open(dir string) (*DB, error) { return OpenLimited(dir, limits.StoreBytes) }

// OpenExisting is [Open] for a tool beside the server. It creates nothing, and leaves the limit on size to the server.
func OpenExisting(dir string) (db *DB, err error) {
	if dir == "" {
		if dir, err = defaultDir(); err != nil {
			return nil, err
		}
	}
	if _, err := os.Stat(filepath.Join(dir, FileName)); err != nil {
		return nil, fmt.Errorf("cannot find the server's database (--state names its folder): %w", err)
	}
	const unlimited = 1 << 40
	return OpenLimited(dir, unlimited)
}

// OpenLimited is [Open] for a database that may grow to limit bytes.
func OpenLimited(dir string, limit int64) (db *DB, err error) {
	if dir == "" {
		if dir, err = defaultDir(); err != nil {
			return nil, err
		}
	}
	path, err := filepath.Abs(filepath.Join(dir, FileName))
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	if err == nil {
		db, err = open(path, limit)
	}
	if errors.Is(err, ErrFull) {
		err = errors.New("its disk is full or refuses writes; free a megabyte or so, and all that was saved will be there")
	}
	if err != nil {
		return nil, fmt.Errorf("cannot use the database %s (--state chooses another folder): %w", path, err)
	}
	return db, nil
}

func open(path string, limit int64) (*DB, error) {
	// Students' work is for the owner's eyes only, and SQLite would let everyone read a file that it creates.
	if file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600); err == nil {
		_ = file.Close()
	} else if !errors.Is(err, os.ErrExist) {
		return nil, err
	}
	if err := migrate(path, migrations); err != nil {
		return nil, err
	}
	keepPrivate(path)
	writer, err := connect(path, "immediate", 1, fmt.Sprintf("max_page_count(%d)", max(1, limit/pageBytes)))
	if err != nil {
		return nil, err
	}
	reader, err := connect(path, "deferred", readers, "query_only(1)")
	if err != nil {
		return nil, errors.Join(err, writer.Close())
	}
	return &DB{writer: writer, reader: reader, limit: limit}, nil
}

func connect(path, lock string, connections int, pragmas ...string) (*sql.DB, error) {
	// With synchronous(full), a commit is on the disk before it returns.
	pragmas = append(pragmas, "busy_timeout(10000)", "synchronous(full)", "foreign_keys(1)", "secure_delete(1)", "journal_size_limit(8388608)")
	address := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: url.Values{"_txlock": {lock}, "_pragma": pragmas}.Encode(),
	}
	pool, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(connections)
	pool.SetMaxIdleConns(connections)
	// An open connection holds the log's index in place, so reading goes on when the disk fills up.
	if _, err := pool.Exec("SELECT count(*) FROM sqlite_schema"); err != nil {
		return nil, errors.Join(explain(err), pool.Close())
	}
	return pool, nil
}

// Limit is the most bytes that the database may take.
func (db *DB) Limit() int64 { return db.limit }

// Read runs work on one consistent view of the database.
func (db *DB) Read(ctx context.Context, work func(*sql.Tx) error) error {
	return transact(ctx, db.reader, work)
}

// ReadRow scans the first row of a query, or returns [sql.ErrNoRows]. It costs less
// than [DB.Read], and keeps the query prepared, so that must be one of a fixed few.
func (db *DB) ReadRow(ctx context.Context, query string, args []any, into ...any) error {
	statement, err := db.queries.prepared(db.reader, query)
	if err != nil {
		return explain(err)
	}
	// As in transact, a cancelled query could cost the connection.
	return explain(statement.QueryRowContext(context.WithoutCancel(ctx), args...).Scan(into...))
}

// Write runs work as one transaction, which is on the disk when Write returns
// nil and leaves no trace otherwise. The error is [ErrFull] if there is no room.
// Writes run one at a time, so work must be brief and must not call Write.
func (db *DB) Write(ctx context.Context, work func(*sql.Tx) error) error {
	return transact(ctx, db.writer, work)
}

func transact(ctx context.Context, pool *sql.DB, work func(*sql.Tx) error) error {
	conn, err := pool.Conn(ctx)
	if err != nil {
		return explain(err)
	}
	defer conn.Close()
	// Only the wait can be cancelled: database/sql may drop the connection of a cancelled transaction.
	tx, err := conn.BeginTx(context.WithoutCancel(ctx), nil)
	if err != nil {
		return explain(err)
	}
	defer func() { _ = tx.Rollback() }()
	if err := work(tx); err != nil {
		return explain(err)
	}
	return explain(tx.Commit())
}

// Check reports whether the database can be read.
func (db *DB) Check(ctx context.Context) error {
	return db.Read(ctx, func(tx *sql.Tx) error {
		var bytes int64
		return tx.QueryRow("SELECT bytes FROM link_usage").Scan(&bytes)
	})
}

// Close ends all use of the database and folds its log into the one file.
func (db *DB) Close() error { return errors.Join(db.reader.Close(), db.writer.Close()) }
