package link

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/base32"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
)

// ErrUnknown means that no link has the id.
var ErrUnknown = errors.New("no such link")

// IDLength is the usual length of an id: 60 bits. One that other content has taken grows.
const IDLength = 12

// idAlphabet is Crockford's, which has no letters that look like digits.
var idAlphabet = base32.NewEncoding("0123456789abcdefghjkmnpqrstvwxyz").WithPadding(base32.NoPadding)

// Store holds short links. A link, once there, never changes.
type Store struct{ DB *store.DB }

// Put returns the content's id, once it is on the disk. With no room for new content, the error is [store.ErrFull].
func (s Store) Put(ctx context.Context, c Content) (id string, err error) {
	hash := sha256.New()
	fmt.Fprintf(hash, "%s\n%s", c.State, c.Scenario)
	name := idAlphabet.EncodeToString(hash.Sum(nil))
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	if _, err := zipper.Write(c.Scenario); errors.Join(err, zipper.Close()) != nil {
		return "", errors.New("cannot compress the scenario")
	}
	err = s.DB.Write(ctx, func(tx *sql.Tx) error {
		for length := IDLength; length <= len(name); length++ {
			id = name[:length]
			held, err := read(tx, id, nil)
			if errors.Is(err, ErrUnknown) {
				return s.insert(tx, id, c.State, zipped.Bytes())
			}
			if err != nil || bytes.Equal(held.Scenario, c.Scenario) && bytes.Equal(held.State, c.State) {
				return err
			}
		}
		return errors.New("other content has the same hash")
	})
	if err != nil {
		return "", err
	}
	return id, nil
}

func (s Store) insert(tx *sql.Tx, id string, state, zipped []byte) error {
	var used int64
	if err := tx.QueryRow("SELECT bytes FROM link_usage").Scan(&used); err != nil {
		return err
	}
	if used+int64(len(state)+len(zipped)) > s.DB.Limit()/100*limits.LinkSharePercent {
		return store.ErrFull
	}
	_, err := tx.Exec("INSERT INTO links (id, created, state, scenario) VALUES (?, ?, ?, ?)", id, time.Now().Unix(), string(state), zipped)
	return err
}

// Get returns a link's content as it was stored.
func (s Store) Get(ctx context.Context, id string, reserve Reserve) (c Content, err error) {
	err = s.DB.Read(ctx, func(tx *sql.Tx) error {
		c, err = read(tx, id, reserve)
		return err
	})
	return c, err
}

// Check returns [ErrUnknown] unless a link has the id.
func (s Store) Check(ctx context.Context, id string) error {
	err := s.DB.Read(ctx, func(tx *sql.Tx) error { return tx.QueryRow("SELECT id FROM links WHERE id = ?", id).Scan(&id) })
	if errors.Is(err, sql.ErrNoRows) {
		return ErrUnknown
	}
	return err
}

func read(tx *sql.Tx, id string, reserve Reserve) (Content, error) {
	// Gzip ends in the length of what it holds, so the memory is reserved before any is taken.
	var stored int
	var tail, state, zipped []byte
	err := tx.QueryRow("SELECT octet_length(state) + length(scenario), substr(scenario, -4) FROM links WHERE id = ?", id).Scan(&stored, &tail)
	if errors.Is(err, sql.ErrNoRows) {
		return Content{}, ErrUnknown
	} else if err != nil {
		return Content{}, err
	}
	size := min(int(binary.LittleEndian.Uint32(append(tail, 0, 0, 0, 0))), limits.RequestBytes)
	if err := reserve.take(stored + size); err != nil {
		return Content{}, err
	}
	if err := tx.QueryRow("SELECT state, scenario FROM links WHERE id = ?", id).Scan(&state, &zipped); err != nil {
		return Content{}, err
	}
	scenario := make([]byte, size)
	unzipper, err := gzip.NewReader(bytes.NewReader(zipped))
	if err == nil {
		_, err = io.ReadFull(unzipper, scenario)
	}
	if err == nil {
		_, err = io.Copy(io.Discard, unzipper) // this checks the sum
	}
	if err != nil {
		return Content{}, fmt.Errorf("link %s is damaged in the database; restore a backup: %w", id, err)
	}
	return Content{Scenario: scenario, State: state}, nil
}
