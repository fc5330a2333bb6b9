// Package dataset provides the positions of Melbourne CBD's towers and users:
// from a local copy of the EUA dataset, the cache, a download or a stand-in.
package dataset

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/paulmach/orb"
)

// Dataset holds positions, rounded to six decimals.
type Dataset struct {
	Towers []Tower
	Users  []orb.Point
	// StandIn says that the positions are made up.
	StandIn bool
	// Source is one sentence for exports: the credit, or that this is a stand-in.
	Source string
}

// Tower is a site for an edge server.
type Tower struct {
	Name     string
	Position orb.Point
}

// Options say where [Load] looks.
type Options struct {
	// Dir is a local copy of the dataset. If set, nothing else is tried.
	Dir string
	// Offline chooses the stand-in, whatever the cache holds.
	Offline bool
	// Log, if set, hears of downloads and of why the stand-in is used.
	Log func(string)

	// Tests replace these.
	manifest *manifest
	origin   string
	cache    string
	patience time.Duration
}

const (
	defaultOrigin = "https://raw.githubusercontent.com"
	// defaultPatience leaves time to be serving the stand-in within 3 s.
	defaultPatience = 2500 * time.Millisecond
)

// Load returns the local copy if one is given; otherwise the cached dataset, a
// download or, failing those, the stand-in. Its only errors are a bad local copy
// and the end of ctx.
func Load(ctx context.Context, opts Options) (*Dataset, error) {
	m := pinned()
	if opts.manifest != nil {
		m = *opts.manifest
	}
	if opts.Dir != "" {
		return loadLocal(m, opts.Dir)
	}
	if opts.Offline {
		opts.logf("Offline: using a stand-in for the EUA dataset, with made-up positions.")
		return StandIn(), nil
	}
	files, err := cachedOrDownloaded(ctx, m, opts)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		opts.logf("The EUA dataset could not be downloaded (%v). Using a stand-in with made-up positions; "+
			"--data DIR reads a local copy of github.com/%s.", err, m.Repository)
		return StandIn(), nil
	}
	return parse(m, files, "")
}

func (opts Options) logf(format string, args ...any) {
	if opts.Log != nil {
		opts.Log(fmt.Sprintf(format, args...))
	}
}

func loadLocal(m manifest, dir string) (*Dataset, error) {
	files, err := m.read(dir)
	if err != nil {
		return nil, fmt.Errorf("the data folder must hold %s and %s: %w", m.Towers.Path, m.Users.Path, err)
	}
	data, err := parse(m, files, dir)
	if err == nil && !m.matches(files) {
		data.Source = "Positions from local files that are laid out like the EUA dataset (github.com/" +
			m.Repository + ") but differ from its pinned version."
	}
	return data, err
}

func cachedOrDownloaded(ctx context.Context, m manifest, opts Options) (contents, error) {
	cache, cacheErr := cacheDir(m, opts.cache)
	if cacheErr == nil {
		if files, err := m.read(cache); err == nil && m.matches(files) {
			return files, nil
		}
	}
	files, err := download(ctx, m, cmp.Or(opts.origin, defaultOrigin), cmp.Or(opts.patience, defaultPatience))
	if err != nil {
		return contents{}, err
	}
	if cacheErr == nil {
		cacheErr = store(m, files, cache)
	}
	if cacheErr != nil {
		opts.logf("Downloaded the EUA dataset, but could not cache it: %v.", cacheErr)
	} else {
		opts.logf("Downloaded the EUA dataset to %s.", cache)
	}
	return files, nil
}

func cacheDir(m manifest, base string) (dir string, err error) {
	if base == "" {
		base, err = os.UserCacheDir()
	}
	return filepath.Join(base, "eualab", "eua-dataset-"+m.Commit), err
}

// store needs no atomic write: a torn file fails its checksum and is fetched again.
func store(m manifest, files contents, dir string) error {
	for i, file := range m.files() {
		if err := os.MkdirAll(filepath.Dir(file.in(dir)), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(file.in(dir), files[i], 0o644); err != nil {
			return err
		}
	}
	return nil
}
