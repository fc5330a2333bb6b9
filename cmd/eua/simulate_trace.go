package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/analysis/mobility"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
	"github.com/eualab/eualab/internal/scenario/trace"
	"github.com/eualab/eualab/sim"
)

type traceFlags struct {
	Trace     []string `placeholder:"FILE" sep:"none" help:"Users come, move and go as recorded here: a table, a log or GPX, or a folder or zip archive of them. May be repeated."`
	Start     string   `placeholder:"TIME" help:"Where in the trace to start: so long after its first fix, such as 90m, or a date and time."`
	WithUsers bool     `help:"The scenario's own users stay where they are. Without this, the trace's take their place."`

	Gap         time.Duration `placeholder:"DURATION" help:"A user leaves if the next fix is later than this (default: three usual intervals, from 15m to 2h)."`
	Interval    time.Duration `placeholder:"DURATION" help:"The time from row to row in a file without times (default: 1m)."`
	Dates       string        `enum:",day-first,month-first" default:"" placeholder:"ORDER" help:"How to read 04/05/2021: day-first or month-first."`
	Order       string        `enum:",lat-lon,lon-lat" default:"" placeholder:"ORDER" help:"Which coordinate comes first: lat-lon or lon-lat."`
	Plane       bool          `help:"Positions are x and y in metres, on the scenario's plane."`
	Columns     []string      `placeholder:"ROLE=COLUMN" help:"Columns by name or number, such as id=1,time=when. Roles: id, time, end, date, day, month, year, lat, lon, position. With id= there is none."`
	TimeUnit    string        `enum:",ns,us,ms,s,min,h,days" default:"" placeholder:"UNIT" help:"What times that are plain numbers count: ns, us, ms, s, min, h or days."`
	SkipBadRows bool          `help:"Leave out rows that cannot be read, instead of stopping."`
	Separator   string        `placeholder:"NAME" help:"comma, semicolon, tab, bar, space or one character."`
	Encoding    string        `placeholder:"NAME" help:"Such as windows-1251, shift_jis or gbk."`
	Sheet       string        `placeholder:"NAME" help:"The sheet of an xlsx file."`
}

func (f traceFlags) options() (trace.Options, error) {
	options := trace.Options{
		Dates: cell.DateOrder(f.Dates), Order: importer.Order(f.Order), Plane: f.Plane, Unit: f.TimeUnit, Columns: map[trace.Role]string{},
		GapSeconds: f.Gap.Seconds(), IntervalSeconds: f.Interval.Seconds(),
		SkipBadRows: f.SkipBadRows, Separator: f.Separator, Encoding: f.Encoding, Sheet: f.Sheet,
	}
	for _, pair := range f.Columns {
		role, column, found := strings.Cut(pair, "=")
		if !found {
			return options, fmt.Errorf("--columns: %q is not ROLE=COLUMN, such as time=2", pair)
		}
		options.Columns[trace.Role(role)] = column
	}
	return options, options.Check()
}

// playback reads the trace, and tells how it was understood.
func (f traceFlags) playback(console startup.Console, s *sim.Scenario) (*mobility.Playback, error) {
	options, err := f.options()
	if err != nil {
		return nil, startup.Usage(err)
	}
	files, err := traceFiles(f.Trace, console)
	if err != nil {
		return nil, err
	}
	t, report, err := trace.Read(files, options, trace.Settings{
		Scenario: s, MostFixes: limits.TraceFixes, MostUsers: limits.Users, MostBytes: limits.FileBytes,
	})
	if err != nil {
		return nil, withTraceCures(err)
	}
	if err := t.Fits(s); err != nil {
		return nil, fmt.Errorf("%s: %w", t.Name, err)
	}
	if len(s.Users) > 0 && !f.WithUsers {
		report.Notes = append(report.Notes, importer.Note{Text: "They take the place of the scenario's users, and have their demands; --with-users keeps those too."})
	}
	if t.Covered(s) == 0 {
		report.Notes = append(report.Notes, importer.Note{Warning: true, Text: "Hardly any fix is within a server's reach. Is the scenario in the same city?"})
	}
	_, _ = fmt.Fprintf(console.Err, "%s: %s\n", t.Name, t.Summary().About)
	for _, note := range report.Notes {
		note.Cures = nil // they name the importer's flags
		_, _ = fmt.Fprintln(console.Err, indented(noteText(note, "")))
	}
	seconds, err := f.startIn(t)
	return &mobility.Playback{Trace: t, Seconds: seconds, WithUsers: f.WithUsers}, err
}

func (f traceFlags) startIn(t *trace.Trace) (seconds float64, err error) {
	if f.Start == "" {
		return 0, nil
	}
	after, err := time.ParseDuration(f.Start)
	if at, ok := cell.Time(f.Start); ok && at.HasDate == t.Dated && !at.Either && !at.Zoned {
		after, err = time.Duration(at.Ms-t.Start)*time.Millisecond, nil
	}
	if err != nil {
		return 0, startup.Usage(fmt.Errorf(`--start is %q; give a duration such as 90m, or a time on the trace's own clock such as "2021-05-04 08:00"`, f.Start))
	}
	if after < 0 || after.Milliseconds() > t.Duration() {
		return 0, fmt.Errorf("--start %s is outside the trace: %s", f.Start, t.Summary().About)
	}
	return after.Seconds(), nil
}

// traceFiles lists the files, and those in folders.
func traceFiles(paths []string, console startup.Console) (files []trace.File, err error) {
	read := func(r io.Reader) ([]byte, error) { return rawfile.ReadPacked(r, limits.FileBytes) }
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			// A pipe can be read only once.
			load := func() ([]byte, error) {
				data, err := readInput(root, console, read)
				return data, errors.Unwrap(err) // the reader names the file itself
			}
			if err != nil || !info.Mode().IsRegular() {
				load = sync.OnceValues(load)
			}
			files = append(files, trace.File{Name: filepath.ToSlash(inputName(root)), Load: load})
			continue
		}
		var inside []string
		err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Type().IsRegular() && !trace.Hidden(path) {
				inside = append(inside, filepath.Join(root, path))
			}
			return err
		})
		if err == nil && len(inside) == 0 {
			err = errors.New("the folder has no files")
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", root, err)
		}
		more, _ := traceFiles(inside, console) // these are no folders
		files = append(files, more...)
	}
	return files, nil
}

// withTraceCures adds the flags that would answer a question.
func withTraceCures(err error) error {
	if problem, ok := errors.AsType[*importer.Problem](err); ok {
		for _, cure := range problem.Cures {
			flag := strings.Replace(cure.Option, "skipBadRows", "skip-bad-rows", 1)
			err = fmt.Errorf("%w\n  %s: %s", err, cure.Label, strings.TrimSpace("--"+flag+" "+cure.Value))
		}
	}
	return err
}
