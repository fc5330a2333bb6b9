// Package released checks that what programs could rely on in a release still holds: the Go API,
// flags, routes and messages. Each test lists facts about this checkout, and testdata holds the
// same list of the release, all of which must still be there. To record a release:
//
//	go test ./e2e/released -record /path/to/its/checkout
package released

import (
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

var (
	record = flag.String("record", "", "write testdata from the release in this folder")
	// programs is the folder of the built commands.
	programs string
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestMain(m *testing.M) {
	programs = must(os.MkdirTemp("", "eualab-"))
	defer os.RemoveAll(programs)
	m.Run()
}

// goTool runs the go command in the checkout.
func goTool(args ...string) string {
	command := exec.Command("go", args...)
	command.Dir, command.Stderr = "../..", os.Stderr
	if *record != "" {
		command.Dir = *record
	}
	watchSources()
	return string(must(command.Output()))
}

// watchSources lists the source folders, since go test's cache knows nothing of what a subprocess reads.
var watchSources = sync.OnceFunc(func() {
	for _, folder := range []string{"cmd", "internal", "sim", "solver", "web/templates"} {
		_ = filepath.WalkDir(filepath.Join("../..", folder), func(string, fs.DirEntry, error) error { return nil })
	}
})

var build = sync.OnceFunc(func() { goTool("build", "-o", programs, "./cmd/eua", "./cmd/web") })

func program(name string, args ...string) *exec.Cmd {
	build()
	command := exec.Command(filepath.Join(programs, name), args...)
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "EUA_") })
	return command
}

// stillHold fails for each fact of the release that is not among these.
func stillHold(t *testing.T, name string, facts []string) {
	t.Helper()
	file := filepath.Join("testdata", name+".txt")
	facts = slices.Compact(slices.Sorted(slices.Values(facts)))
	if *record != "" {
		if err := os.WriteFile(file, []byte(strings.Join(facts, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for released := range strings.SplitSeq(strings.TrimSpace(string(must(os.ReadFile(file)))), "\n") {
		if _, found := slices.BinarySearch(facts, released); !found {
			t.Errorf("no longer true: %s", released)
		}
	}
}
