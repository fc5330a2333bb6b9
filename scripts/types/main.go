// Command types writes the page's types, web/static/js/types/PACKAGE.d.ts, from the Go types
// of routes, messages and questions. Run it in the repository's root.
//
//	go run ./scripts/types [-check] [PACKAGE ...]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/server"
	"github.com/eualab/eualab/internal/server/live"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
)

const folder, suffix = "web/static/js/types", ".d.ts"

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if a file is out of date")
	flag.Parse()
	shapes, err := routeShapes()
	if err == nil {
		err = update(declare(slices.Concat(shapes, live.Shapes(), []any{site.Boot{}}), server.Questions()), flag.Args(), *check)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// routeShapes mounts all routes on a site that serves nobody.
func routeShapes() (shapes []any, err error) {
	state, err := os.MkdirTemp("", "eualab-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(state)
	db, err := store.Open(state)
	if err != nil {
		return nil, err
	}
	life, end := context.WithCancel(context.Background())
	s := &site.Site{Dataset: dataset.StandIn(), Runner: runner.New(algorithms.Builtin()), DB: db, Life: life}
	_, err = server.Handler(s)
	end()
	s.Tasks.Wait()
	return s.API.Shapes(), errors.Join(err, db.Close())
}

// update brings these packages' files up to date, or all if none is named.
func update(texts map[string]string, packages []string, check bool) error {
	if len(packages) == 0 {
		packages = slices.Sorted(maps.Keys(texts))
		present, _ := filepath.Glob(filepath.Join(folder, "*"+suffix))
		for _, file := range present {
			if name := strings.TrimSuffix(filepath.Base(file), suffix); texts[name] == "" {
				packages = append(packages, name)
			}
		}
	}
	var errs []error
	for _, name := range packages {
		file := filepath.Join(folder, name+suffix)
		switch old, _ := os.ReadFile(file); {
		case string(old) == texts[name]:
		case check:
			errs = append(errs, fmt.Errorf("%s is out of date: go run ./scripts/types", file))
		case texts[name] == "":
			errs = append(errs, os.Remove(file))
		default:
			errs = append(errs, os.WriteFile(file, []byte(texts[name]), 0o644))
		}
	}
	return errors.Join(errs...)
}
