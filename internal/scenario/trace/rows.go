package trace

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
)

// kind is what files must have in common to make one trace.
type kind struct{ timed, dated, isLog, plane bool }

func (k kind) String() string {
	what := "a walk without times"
	switch {
	case k.isLog:
		what = "a log of connections"
	case k.timed:
		what = "fixes"
	}
	if k.timed && !k.dated {
		what += " without dates"
	}
	if k.plane {
		what += " on a plane"
	}
	return what
}

// usualIntervalSeconds suits iFogSim's walks, whose rows lie about a minute's walk apart.
const usualIntervalSeconds = 60

const largeFileBytes = 16 << 20

func (r *reader) readFile(file *loadedFile) error {
	large := len(file.data) > largeFileBytes
	l, err := r.understand(file)
	if l == nil {
		return err
	}
	if file.data = nil; large {
		// The table has its own copy. Left alone, the collector would let the heap grow to twice both.
		runtime.GC()
	}
	if r.kind == nil {
		r.report.Columns = l.columns
	}
	if err != nil {
		return err
	}
	if id := l.column(roleID); !l.clock.timed && id >= 0 && len(l.Head) > 1 && !repeats(l.Rows, id) {
		return fmt.Errorf("%w: it has no times, and no id repeats, so it lists places", errNoTrace)
	}
	k := kind{l.clock.timed, l.clock.dated, l.clock.isLog, l.place.plane}
	if r.kind != nil && *r.kind != k {
		return fmt.Errorf("it holds %v, but %s holds %v; the files of one trace must be alike", k, r.names[0], *r.kind)
	}
	if r.kind == nil && l.Format != "gpx" {
		r.notes.note("Read %v: %s.", k, l.describe())
	}
	if l.column(roleID) < 0 {
		owner := "file"
		if isGeolifeTrip(file.name) {
			owner = "folder"
		}
		r.notes.add(importer.Note{Text: "No column is an id, so each " + owner + " is one user.", Warning: k.isLog})
	}
	for _, note := range l.Notes {
		if note.Warning {
			r.notes.add(note)
		}
	}
	r.kind, r.names = &k, append(r.names, file.name)
	if len(l.Head) >= enoughToJudge {
		r.last = l
	}
	return r.readRows(l, file)
}

// understand tries the last file's separator and layout first. It gives a layout, as far as it got, for any file that opens.
func (r *reader) understand(file *loadedFile) (*layout, error) {
	options := importer.Options{Encoding: r.options.Encoding, Separator: r.options.Separator, Sheet: r.options.Sheet}
	if last := r.last; last != nil && last.Separator != "" {
		alike := options
		if alike.Separator = last.Separator; last.Head[0].Line == 1 {
			alike.Header = new(0)
		}
		if t, err := r.open(file, alike); err == nil {
			if l := last.reusedFor(t); l != nil {
				return l, nil
			}
		}
	}
	t, err := r.open(file, options)
	if err != nil {
		return nil, err
	}
	if l := r.last.reusedFor(t); l != nil {
		return l, nil
	}
	return r.layoutOf(t)
}

func (r *reader) open(file *loadedFile, options importer.Options) (*importer.Table, error) {
	if text := gpxText(file.data); text != nil {
		return gpxTable(text, file.user)
	}
	if len(file.data) > 262 && bytes.Equal(file.data[257:262], []byte("ustar")) {
		return nil, errors.New("it is a tar archive; unpack it, and give the folder or its files")
	}
	t, err := importer.OpenTable(importer.File{Name: file.name, Data: file.data, WorkbookBytes: r.settings.MostBytes, Options: options})
	if err == nil && len(t.Head) == 0 {
		err = errors.New("it has no rows")
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errNoTrace, err)
	}
	return t, nil
}

func repeats(rows table.Rows, column int) bool {
	seen := map[string]bool{}
	for row, err := range rows {
		if err != nil || seen[row.Cell(column)] {
			return true
		}
		seen[row.Cell(column)] = true
	}
	return false
}

func (r *reader) readRows(l *layout, file *loadedFile) error {
	idColumn := l.column(roleID)
	for row, err := range l.Rows {
		if err != nil {
			return err
		}
		id := file.user
		if idColumn >= 0 {
			id = idIn(row.Cell(idColumn))
		}
		fix, end, err := r.readRow(l, row, id)
		switch {
		case err == nil:
			if err := r.add(id, fix, end); err != nil {
				return err
			}
		case l.headed && slices.Equal(row.Cells, l.Names): // files that were joined repeat their header
		case errors.Is(err, errBlank) || errors.Is(err, errNoTime) || errors.Is(err, errNoID):
			r.blank.add("%s, line %d: %v", file.name, row.Line, err)
		case errors.Is(err, errOffGlobe):
			r.offGlobe.add("%s, line %d: %v", file.name, row.Line, err)
		case r.options.SkipBadRows:
			r.bad.add("%s, line %d: %v", file.name, row.Line, err)
		default:
			return question(fmt.Sprintf("line %d: %v", row.Line, err), importer.Cure{Label: "Leave out bad rows", Option: "skipBadRows"})
		}
	}
	return nil
}

var (
	errNoID     = errors.New("it has no id")
	errOffGlobe = errors.New("is no place on the globe")
)

// readRow gives a fix with the file's own time, and in a log when the connection ended.
func (r *reader) readRow(l *layout, row table.Row, id string) (fix Fix, end int64, err error) {
	at, err := l.place.read(row)
	if err = cmp.Or(row.Flaw, err); err != nil {
		return fix, 0, err
	}
	if fix, err = fixAt(at, l.place.plane); err != nil {
		return fix, 0, err
	}
	switch c := &l.clock; {
	case id == "":
		return fix, 0, errNoID
	case len(id) > limits.TraceIDBytes:
		return fix, 0, fmt.Errorf("the id has more than %d bytes, which is the limit", limits.TraceIDBytes)
	case !c.timed:
		return fix, 0, nil
	}
	if fix.Ms, err = l.clock.read(row, l.clock.time, &r.dates); err != nil || !l.clock.isLog {
		return fix, 0, err
	}
	if end, err = l.clock.read(row, l.clock.end, &r.dates); err != nil || end >= fix.Ms {
		return fix, end, err
	}
	switch m, _ := cell.Time(row.Cell(l.clock.end)); {
	case m.HasDate && r.dates.given == "" && r.dates.either != "" && r.dates.proven != cell.DayFirst:
		return fix, fix.Ms, nil // the order of day and month is still open, and the row will be read again
	case !m.HasDate && (l.clock.unit == nil || !l.clock.unit.dated && l.clock.unit.ms == dayMs):
		return fix, end + dayMs, nil // it ran past midnight
	}
	return fix, 0, fmt.Errorf("the connection ends at %q, before it begins", clip(row.Cell(l.clock.end)))
}

func fixAt(at orb.Point, plane bool) (Fix, error) {
	scale := perDegree
	switch {
	case plane && max(math.Abs(at[0]), math.Abs(at[1])) > math.MaxInt32/perMetre:
		return Fix{}, fmt.Errorf("%v is more than %d km from the plane's origin, which is the limit", at, math.MaxInt32/perMetre/1000)
	case plane:
		scale = perMetre
	case at == orb.Point{}:
		return Fix{}, fmt.Errorf("%w but 0, 0", errBlank)
	case !onGlobe(at):
		return Fix{}, fmt.Errorf("longitude %g, latitude %g %w", at[0], at[1], errOffGlobe)
	}
	return Fix{X: int32(math.Round(at[0] * scale)), Y: int32(math.Round(at[1] * scale))}, nil
}

func (r *reader) add(id string, fix Fix, end int64) error {
	fixes := r.users[id]
	if fixes == nil {
		if len(r.users) == r.settings.MostUsers {
			return fmt.Errorf("the trace has more than %d users, which is the limit", r.settings.MostUsers)
		}
		fixes = new([]Fix)
		r.users[strings.Clone(id)] = fixes // a cell would keep its whole file in memory
	}
	if !r.kind.timed {
		fix.Ms = int64(len(*fixes)) * r.intervalMs()
	}
	*fixes, r.fixes = append(*fixes, fix), r.fixes+1
	if r.kind.isLog {
		*fixes, r.fixes = append(*fixes, Fix{end, fix.X, fix.Y}), r.fixes+1
	}
	if r.fixes > r.settings.MostFixes {
		return fmt.Errorf("the trace has more than %d fixes, which is the limit; take fewer users or days", r.settings.MostFixes)
	}
	return nil
}

func (r *reader) intervalMs() int64 {
	return int64(math.Round(1000 * cmp.Or(r.options.IntervalSeconds, usualIntervalSeconds)))
}
