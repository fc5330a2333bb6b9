// Package importer makes a scenario of people's own files: tables, GeoJSON,
// KML and other scenarios. It says what it understood, drew and left out.
package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/eualab/eualab/sim"
)

// Kind is what a file holds, or what is taken from it.
type Kind string

// The kinds. The empty one is guessed from the file.
const (
	Servers Kind = "servers"
	Users   Kind = "users"
	Both    Kind = "both"
)

func (k Kind) includes(other Kind) bool { return k == other || k == Both }

// Order says which coordinate comes first in a file.
type Order string

// The orders. The empty one goes by names and values.
const (
	LatLon Order = "lat-lon"
	LonLat Order = "lon-lat"
)

// File is one input.
type File struct {
	Name string
	// Data has been unpacked from gzip.
	Data []byte
	// WorkbookBytes, if not 0, takes the place of the limit on an xlsx file.
	WorkbookBytes int
	Options
}

// Options correct how a file is read. What is left empty is detected.
type Options struct {
	Kind Kind `json:"kind"`
	// Fill takes from this scenario only the kinds that no other file holds.
	Fill      bool   `json:"fill"`
	Encoding  string `json:"encoding"`
	Separator string `json:"separator"`
	Sheet     string `json:"sheet"`
	// Header is the header's line, or 0 for a file without one.
	Header *int  `json:"header"`
	Order  Order `json:"order"`
	// Plane says that the positions are x and y in metres.
	Plane bool `json:"plane"`
	// Merge makes one server of those on one position.
	Merge bool `json:"merge"`
	// Columns gives roles to columns, by name or by number from 1. A key of "#3" is always a number.
	Columns map[string]Role `json:"columns"`
	// KeepColumns keeps the columns that have no other role as properties.
	KeepColumns bool `json:"keepColumns"`
	SkipBadRows bool `json:"skipBadRows"`
}

func (o Options) check() error {
	switch {
	case !slices.Contains([]Kind{"", Servers, Users, Both}, o.Kind):
		return fmt.Errorf("kind is %q; choose from servers, users or both", o.Kind)
	case o.Order != "" && o.Order != LatLon && o.Order != LonLat:
		return fmt.Errorf("order is %q; choose %s or %s", o.Order, LatLon, LonLat)
	case o.Header != nil && *o.Header < 0:
		return fmt.Errorf("the header's line is %d; it must be 1 or more, or 0 for none", *o.Header)
	}
	return nil
}

// Outcome is an import's scenario and its account of each file.
type Outcome struct {
	// Scenario is nil if the import failed.
	Scenario *sim.Scenario `json:"scenario,omitempty"`
	Files    []*Report     `json:"files"`
	// Notes are about the whole.
	Notes []Note `json:"notes,omitempty"`
	// Apart is true if the servers and the users are in different places.
	Apart bool `json:"apart,omitempty"`
}

// Report is how a file was understood, as far as reading it got.
type Report struct {
	Name string `json:"name"`
	// Format is "text", "xlsx", "points" or "scenario".
	Format    string   `json:"format,omitempty"`
	Kind      Kind     `json:"kind,omitempty"`
	Separator string   `json:"separator,omitempty"`
	Sheet     string   `json:"sheet,omitempty"`
	Sheets    []string `json:"sheets,omitempty"`
	Header    int      `json:"header"`
	Columns   []Column `json:"columns,omitempty"`
	Sample    []Sample `json:"sample,omitempty"`
	// Plane is true if the positions are on one.
	Plane bool `json:"plane,omitempty"`
	// Movement is true if the file looks like a trace, a track or a log of connections.
	Movement bool     `json:"movement,omitempty"`
	Servers  int      `json:"servers"`
	Users    int      `json:"users"`
	Notes    []Note   `json:"notes,omitempty"`
	Problem  *Problem `json:"problem,omitempty"`
}

// Column is a column and its use.
type Column struct {
	Name string `json:"name"`
	Role Role   `json:"role"`
}

// Sample is one of a table's first rows.
type Sample struct {
	Line  int      `json:"line"`
	Cells []string `json:"cells"`
}

// Note tells of something drawn, assumed or left out. A warning is one that may be a mistake.
type Note struct {
	Text    string `json:"text"`
	Warning bool   `json:"warning,omitempty"`
	// Cures are other ways to read the file.
	Cures []Cure `json:"cures,omitempty"`
}

func (r *Report) note(format string, args ...any) {
	r.Notes = append(r.Notes, Note{Text: fmt.Sprintf(format, args...)})
}

func (r *Report) warn(format string, args ...any) {
	r.Notes = append(r.Notes, Note{Text: fmt.Sprintf(format, args...), Warning: true})
}

// offer adds cures to the latest note.
func (r *Report) offer(cures ...Cure) { r.Notes[len(r.Notes)-1].Cures = cures }

// Problem is why a file was refused.
type Problem struct {
	Message string `json:"message"`
	// Cures are options that would get past it. The command line words them as flags, the page as buttons.
	Cures []Cure `json:"cures,omitempty"`
}

func (p *Problem) Error() string { return p.Message }

// Cure is one option and its value.
type Cure struct {
	Label  string `json:"label"`
	Option string `json:"option" enum:"order,columns,skipBadRows,plane,merge"`
	Value  string `json:"value,omitempty"`
	// Column is the number of the column that gets Value as its role.
	Column int `json:"column,omitempty"`
}

// Settings apply to a whole import.
type Settings struct {
	Seed uint64
	// MostUsers and MostServers stop the reading of a table that holds more.
	MostUsers, MostServers int
}

// Import always returns an outcome, so that a preview can show how far it got.
// Its error is the first file's problem, or one of the whole.
func Import(files []File, settings Settings) (*Outcome, error) {
	out := &Outcome{}
	room := &room{settings: settings}
	var parts []*part
	var failure error
	for _, file := range files {
		p := &part{file: file, report: &Report{Name: file.Name}, room: room}
		out.Files, parts = append(out.Files, p.report), append(parts, p)
		if err := p.read(); err != nil {
			failure = cmp.Or(failure, p.fail(err))
		}
	}
	if failure != nil {
		return out, failure
	}
	s, err := out.assemble(parts, settings.Seed)
	if err != nil {
		return out, err
	}
	out.Scenario = s
	if !slices.Equal(s.Resources, sim.DefaultResources()) {
		out.Notes = append(out.Notes, Note{Text: "The scenario's resources: " + strings.Join(s.Resources, ", ") + "."})
	}
	out.survey()
	out.surveyAmounts()
	return out, nil
}
