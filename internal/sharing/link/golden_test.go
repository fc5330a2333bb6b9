package link

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/internal/base/store"
)

// golden is a link that a release gave out, and what it must open for good.
// Add such files for a new format; never change or remake one.
type golden struct {
	Content
	Link string
	// ID is its short link in the golden databases, if it has one.
	ID string
}

func goldens(t *testing.T) (all []golden) {
	for _, path := range must(filepath.Glob("testdata/*.golden")) {
		var g golden
		if err := json.Unmarshal(must(os.ReadFile(path)), &g); err != nil {
			t.Fatal(path, err)
		}
		all = append(all, g)
	}
	if len(all) == 0 {
		t.Fatal("the golden links are missing")
	}
	return all
}

func (g golden) check(t *testing.T, got Content, err error) {
	t.Helper()
	value := func(c Content) (v any) {
		_ = json.Unmarshal(must(json.Marshal(c)), &v)
		return v
	}
	if diff := cmp.Diff(value(g.Content), value(got)); err != nil || diff != "" {
		t.Errorf("link %s: %v (-want +got)\n%s", g.ID, err, diff)
	}
}

func TestGoldenLinksOpen(t *testing.T) {
	for _, g := range goldens(t) {
		got, err := Unpack(g.Link, nil)
		g.check(t, got, err)
	}
}

func TestGoldenDatabasesHoldTheGoldenLinks(t *testing.T) {
	databases := must(filepath.Glob("testdata/*.db"))
	if len(databases) == 0 {
		t.Fatal("the golden databases are missing")
	}
	for _, path := range databases {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, store.FileName), must(os.ReadFile(path)), 0o600); err != nil {
			t.Fatal(err)
		}
		links := newStore(t, dir, 1<<20)
		for _, g := range goldens(t) {
			if g.ID != "" {
				got, err := links.Get(t.Context(), g.ID, nil)
				g.check(t, got, err)
			}
		}
	}
}

// The golden links use only some of the dictionary's words.
func TestDictionaryIsUnchanged(t *testing.T) {
	if sum := fmt.Sprintf("%.8x", sha256.Sum256([]byte(dictionary))); sum != "c7618d9417345d0a" {
		t.Errorf("the dictionary's hash is %s; other words need a new format version", sum)
	}
}
