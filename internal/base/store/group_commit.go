package store

import (
	"context"
	"database/sql"
	"errors"
	"sync"
)

// group holds the writes that wait for the next commit.
type group struct {
	mu      sync.Mutex
	waiting []*groupWrite
	// leading is true while some caller commits for the others.
	leading bool
}

type groupWrite struct {
	statements []*sql.Stmt
	work       func([]*sql.Stmt) error
	err        error
	// wake gets true if the write is over, and false if its caller is to lead.
	wake chan bool
}

var errInterrupted = errors.New("the write was interrupted")

// WriteInGroup is [DB.Write] by group commit: writes that arrive during one commit share the next, and so its wait for the disk.
// Work gets the statements, which must be among a fixed few, ready to run. It may be run again, if another in its group fails.
func (db *DB) WriteInGroup(texts []string, work func([]*sql.Stmt) error) error {
	write := &groupWrite{work: work, err: errInterrupted, wake: make(chan bool, 1)}
	for _, text := range texts {
		statement, err := db.writes.prepared(db.writer, text)
		if err != nil {
			return explain(err)
		}
		write.statements = append(write.statements, statement)
	}
	g := &db.group
	g.mu.Lock()
	follows := g.leading
	g.waiting, g.leading = append(g.waiting, write), true
	g.mu.Unlock()
	if !follows || !<-write.wake {
		db.lead()
	}
	return write.err
}

// lead commits all that waits, and hands the lead to the first who came meanwhile.
func (db *DB) lead() {
	g := &db.group
	g.mu.Lock()
	writes := g.waiting
	g.waiting = nil
	g.mu.Unlock()
	defer func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		for _, write := range writes {
			write.wake <- true
		}
		if g.leading = len(g.waiting) > 0; g.leading {
			g.waiting[0].wake <- false
		}
	}()
	together := db.commit(writes)
	for i, write := range writes {
		if together != nil && len(writes) > 1 {
			write.err = db.commit(writes[i : i+1])
		} else {
			write.err = together
		}
	}
}

func (db *DB) commit(writes []*groupWrite) error {
	return db.Write(context.Background(), func(tx *sql.Tx) error {
		for _, write := range writes {
			bound := make([]*sql.Stmt, len(write.statements))
			for i, statement := range write.statements {
				bound[i] = tx.Stmt(statement) //nolint:sqlclosecheck // it ends with the transaction
			}
			if err := write.work(bound); err != nil {
				return err
			}
		}
		return nil
	})
}
