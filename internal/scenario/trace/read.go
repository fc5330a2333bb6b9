package trace

import (
	"errors"
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
	"github.com/eualab/eualab/sim"
)

// Options correct how a trace is read, and hold for all of its files. What is left empty is detected.
type Options struct {
	Dates cell.DateOrder `json:"dates,omitempty" enum:"day-first,month-first"`
	Order importer.Order `json:"order,omitempty" enum:"lat-lon,lon-lat"`
	Plane bool           `json:"plane,omitempty" doc:"Positions are x and y in metres."`
	// Columns gives the column of a role, by name or by number from 1.
	Columns map[Role]string `json:"columns,omitempty"`
	Unit    string          `json:"unit,omitempty" enum:"ns,us,ms,s,min,h,days" doc:"The unit of times that are plain numbers."`
	// GapSeconds is the longest time between two fixes that a user stays for.
	GapSeconds float64 `json:"gapSeconds,omitempty"`
	// IntervalSeconds is the time from row to row in a file without times.
	IntervalSeconds float64 `json:"intervalSeconds,omitempty"`
	SkipBadRows     bool    `json:"skipBadRows,omitempty"`
	Encoding        string  `json:"encoding,omitempty"`
	Separator       string  `json:"separator,omitempty"`
	Sheet           string  `json:"sheet,omitempty"`
}

// Settings are what the caller knows and allows.
type Settings struct {
	// Scenario is the one that the trace is meant for, or nil. It helps to tell latitude from longitude, and metres from degrees.
	Scenario *sim.Scenario
	// MostFixes and MostUsers bound the trace. MostBytes bounds each file when unpacked, and AllBytes, unless 0, their sum.
	MostFixes, MostUsers, MostBytes, AllBytes int
}

// Report is how the files were understood, as far as reading got.
type Report struct {
	// Columns are those of the first table.
	Columns []Column        `json:"columns,omitempty"`
	Order   importer.Order  `json:"order,omitempty" doc:"The order of the coordinates, if no name told it."`
	Notes   []importer.Note `json:"notes,omitempty"`
}

// Read makes one trace of the files. An error may be an [importer.Problem], whose cures name [Options].
func Read(files []File, options Options, settings Settings) (*Trace, Report, error) {
	if err := options.Check(); err != nil {
		return nil, Report{}, err
	}
	r, err := readAll(files, options, settings)
	// Dates that could be either were taken day first, until one of them showed otherwise.
	if err == nil && options.Dates == "" && r.dates.either != "" && r.dates.proven == cell.MonthFirst {
		options.Dates = cell.MonthFirst
		r, err = readAll(files, options, settings)
	}
	if err == nil {
		err = r.dates.settle(&r.notes)
	}
	var t *Trace
	if err == nil {
		t, err = r.assemble()
	}
	r.report.Notes = r.notes.list
	return t, r.report, err
}

// Check names the first option that is out of range.
func (o Options) Check() error {
	const longest = 1e9
	switch {
	case o.Dates != "" && o.Dates != cell.DayFirst && o.Dates != cell.MonthFirst:
		return fmt.Errorf("dates is %.40q; choose %s or %s", o.Dates, cell.DayFirst, cell.MonthFirst)
	case o.Order != "" && o.Order != importer.LatLon && o.Order != importer.LonLat:
		return fmt.Errorf("order is %.40q; choose %s or %s", o.Order, importer.LatLon, importer.LonLat)
	case o.Unit != "" && unitNamed(o.Unit) == nil:
		return fmt.Errorf("the unit of time is %.40q; choose from ns, us, ms, s, min, h, days", o.Unit)
	case !(o.GapSeconds >= 0 && o.GapSeconds <= longest):
		return fmt.Errorf("the gap is %g s; it must be from 0 to %g", o.GapSeconds, longest)
	case o.IntervalSeconds != 0 && !(o.IntervalSeconds >= 0.001 && o.IntervalSeconds <= dayMs/1000):
		return fmt.Errorf("the interval is %g s; it must be from a millisecond to a day", o.IntervalSeconds)
	}
	for role := range o.Columns {
		if !slices.Contains(roles, role) {
			return fmt.Errorf("%.40q is no role of a trace's column; choose from %s", role, rolesInWords)
		}
	}
	return nil
}

// reader gathers the fixes of all files.
type reader struct {
	options  Options
	settings Settings
	report   Report
	notes    notes
	dates    dates

	// kind is that of the first file, which the others must share.
	kind  *kind
	names []string
	// last is the layout of an earlier file, which the next is likely to share.
	last *layout
	// users hold fixes in the order of their rows. In a log, each row gives two.
	users        map[string]*[]Fix
	fixes, bytes int

	passedOver, blank, offGlobe, bad omissions
}

// errNoTrace marks a file that is passed over among others, such as a list of the taxis or a licence.
var errNoTrace = errors.New("it is no trace")

func readAll(files []File, options Options, settings Settings) (*reader, error) {
	r := &reader{options: options, settings: settings, dates: dates{given: options.Dates}, users: map[string]*[]Fix{}}
	var firstRefusal error
	for file, err := range r.unpacked(files) {
		if err == nil {
			err = r.readFile(file)
		}
		if err == nil {
			continue
		}
		if err = fmt.Errorf("%s: %w", file.name, err); !errors.Is(err, errNoTrace) {
			return r, err
		}
		if r.passedOver.add("%v", err); firstRefusal == nil {
			firstRefusal = err
		}
	}
	r.last = nil // it holds a whole file
	if r.kind == nil && firstRefusal != nil {
		return r, firstRefusal
	}
	return r, nil
}
