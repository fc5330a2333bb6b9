// Package store keeps what must outlive the process, in one SQLite file.
package store

// DB is the open database.
type DB struct{}

// Open opens the database in dir, or in the user's data folder if dir is empty.
func Open(_ string) (*DB, error) { return &DB{}, nil }

// Close ends all use of the database.
func (*DB) Close() error { return nil }
