package store

import (
	"database/sql"
	"sync"
)

// statements keeps a pool's prepared statements by their text. They end with the pool.
type statements struct{ byText sync.Map }

func (s *statements) prepared(pool *sql.DB, text string) (*sql.Stmt, error) {
	if known, ok := s.byText.Load(text); ok {
		return known.(*sql.Stmt), nil
	}
	statement, err := pool.Prepare(text) //nolint:sqlclosecheck // it is kept
	if err != nil {
		return nil, err
	}
	if known, raced := s.byText.LoadOrStore(text, statement); raced {
		return known.(*sql.Stmt), statement.Close()
	}
	return statement, nil
}
