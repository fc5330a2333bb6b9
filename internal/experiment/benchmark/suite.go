// Package benchmark holds suites of named instances that are frozen for good, with
// the best known result of each, and scores answers against them.
package benchmark

import (
	"bytes"
	_ "embed" // for the suites
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
)

// The suites' names.
const (
	// EUA1 is drawn on the EUA dataset.
	EUA1 = "eua-1"
	// StandIn1 is small, and drawn on made-up positions that the program carries.
	StandIn1 = "stand-in-1"
)

var (
	//go:embed data/eua-1.json
	eua1File []byte
	//go:embed data/stand-in-1.json
	standIn1File []byte
)

// Suite is a list of instances. Only what is known of their optima ever changes.
type Suite struct {
	Name string `json:"name"`
	// Sites is the digest of the positions that it is drawn on.
	Sites     string  `json:"sites"`
	Instances []Entry `json:"instances"`
}

// Entry is how to draw one instance, and what is known of it.
type Entry struct {
	Name   string `json:"name"`
	Family string `json:"family"`
	Recipe Recipe `json:"recipe"`
	// Digest is that of the drawn instance. A training instance has none.
	Digest string `json:"digest,omitempty"`
	Best   Known  `json:"best,omitzero"`
}

var suites = sync.OnceValue(func() []Suite {
	all := make([]Suite, 2)
	for i, file := range [][]byte{eua1File, standIn1File} {
		if err := json.Unmarshal(file, &all[i]); err != nil {
			panic(err)
		}
	}
	return all
})

// Find returns the named suite, whose instances are only to be read.
func Find(name string) (Suite, error) {
	for _, suite := range suites() {
		if suite.Name == name {
			return suite, nil
		}
	}
	return Suite{}, fmt.Errorf("unknown suite %q; choose from %s, %s", name, EUA1, StandIn1)
}

// Families lists the families in the suite's order.
func (s Suite) Families() []string {
	var families []string
	for _, entry := range s.Instances {
		if !slices.Contains(families, entry.Family) {
			families = append(families, entry.Family)
		}
	}
	return families
}

// Only narrows the suite to some families. With none it stays whole.
func (s Suite) Only(families ...string) (Suite, error) {
	known := s.Families()
	for _, family := range families {
		if !slices.Contains(known, family) {
			return Suite{}, fmt.Errorf("%s has no family %q; choose from %s", s.Name, family, strings.Join(known, ", "))
		}
	}
	if len(families) > 0 {
		s.Instances = slices.DeleteFunc(slices.Clone(s.Instances), func(e Entry) bool { return !slices.Contains(families, e.Family) })
	}
	return s, nil
}

// Whole is false for a suite that [Suite.Only] has narrowed.
func (s Suite) Whole() bool {
	whole, _ := Find(s.Name)
	return len(s.Instances) == len(whole.Instances)
}

// Entry returns the named instance's.
func (s Suite) Entry(name string) (Entry, error) {
	if i := slices.IndexFunc(s.Instances, func(e Entry) bool { return e.Name == name }); i >= 0 {
		return s.Instances[i], nil
	}
	return Entry{}, fmt.Errorf("%s has no instance %.60q", s.Name, name)
}

// Write gives the suite's JSON with one instance a line, so that a change to one shows as such.
func (s Suite) Write(w io.Writer) (err error) {
	lines := make([][]byte, len(s.Instances))
	for i, entry := range s.Instances {
		if lines[i], err = json.Marshal(entry); err != nil {
			return err
		}
	}
	_, err = fmt.Fprintf(w, "{\"name\":%q,\"sites\":%q,\"instances\":[\n%s\n]}\n", s.Name, s.Sites, bytes.Join(lines, []byte(",\n")))
	return err
}
