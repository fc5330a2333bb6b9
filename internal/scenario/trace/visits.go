package trace

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
)

const longestMs = limits.TraceYears * 366 * dayMs

// assemble puts each user's fixes in order and cuts them into visits.
func (r *reader) assemble() (*Trace, error) {
	r.passedOver.tell(&r.notes, "file", "files")
	r.blank.tell(&r.notes, "row that is not complete", "rows that are not complete")
	r.offGlobe.tell(&r.notes, "impossible position", "impossible positions")
	r.bad.tell(&r.notes, "bad row", "bad rows")
	if r.fixes == 0 {
		return nil, errors.New(strings.TrimSuffix("no row has an id, a time and a position: "+cmp.Or(r.bad.first, r.offGlobe.first, r.blank.first), ": "))
	}
	t := &Trace{Name: r.name(), Start: math.MaxInt64, Dated: r.kind.dated, Plane: r.kind.plane, Log: r.kind.isLog}
	for id, fixes := range r.users {
		t.Tracks = append(t.Tracks, Track{ID: id, Visits: []Visit{*fixes}})
		t.Start = min(t.Start, slices.MinFunc(*fixes, byTime).Ms)
	}
	slices.SortFunc(t.Tracks, func(a, b Track) int { return strings.Compare(a.ID, b.ID) })
	for visit := range t.visits() {
		for i := range visit {
			visit[i].Ms -= t.Start
		}
	}
	t.Start += r.dates.offset * 60_000
	if t.Log {
		for i := range t.Tracks {
			t.Tracks[i].Visits = connections(t.Tracks[i].Visits[0])
		}
		r.notes.note("A user is at the station for as long as a connection lasts.")
	} else {
		r.cutAtGaps(t)
	}
	if t.Duration() > longestMs {
		return nil, fmt.Errorf("the times span more than %d years, which is the limit; is their unit right?", limits.TraceYears)
	}
	slices.SortStableFunc(t.Tracks, func(a, b Track) int { return cmp.Compare(a.Visits[0].begins(), b.Visits[0].begins()) })
	return t, nil
}

func (r *reader) name() string {
	name := clip(strings.ToValidUTF8(path.Base(r.names[0]), "?"))
	if len(r.names) == 1 {
		return name
	}
	if folder := path.Base(commonFolder(r.names)); folder != "." && folder != ".." && folder != "/" {
		return clip(strings.ToValidUTF8(folder, "?"))
	}
	return fmt.Sprintf("%s and %d more", name, len(r.names)-1)
}

// commonFolder is the deepest folder or archive that holds all the files, or "." for none.
func commonFolder(names []string) string {
	folder := path.Dir(names[0])
	for _, name := range names {
		for folder != path.Dir(folder) && !strings.HasPrefix(path.Clean(name), folder+"/") {
			folder = path.Dir(folder)
		}
	}
	return folder
}

// byTime breaks ties by place, so that the order of the rows never matters.
func byTime(a, b Fix) int {
	if a.Ms != b.Ms {
		return cmp.Compare(a.Ms, b.Ms)
	}
	return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
}

// cutAtGaps takes tracks of one visit in any order. A gap is by default three
// times the usual interval, but no less than 15 minutes and no more than two hours.
func (r *reader) cutAtGaps(t *Trace) {
	var clashes omissions
	for _, track := range t.Tracks {
		slices.SortFunc(track.Visits[0], byTime)
		track.Visits[0] = slices.CompactFunc(track.Visits[0], func(a, b Fix) bool {
			if a.Ms == b.Ms && a != b {
				clashes.add("user %q, %s after the start", track.ID, spoken(a.Ms))
			}
			return a.Ms == b.Ms
		})
	}
	clashes.tell(&r.notes, "fix that puts a user in two places at once", "fixes that put a user in two places at once")
	if !r.kind.timed {
		r.notes.note("There are no times, so rows were taken in their order, %s apart.", spoken(r.intervalMs()))
		return
	}
	gap := int64(math.Round(r.options.GapSeconds * 1000))
	if gap == 0 {
		gap = min(max(3*medianInterval(t.visits()), 15*60_000), 120*60_000)
	}
	gaps := 0
	for i := range t.Tracks {
		fixes, visits, from := t.Tracks[i].Visits[0], []Visit(nil), 0
		for next := 1; next <= len(fixes); next++ {
			if next == len(fixes) || fixes[next].Ms-fixes[next-1].Ms > gap {
				visits, from = append(visits, fixes[from:next]), next
			}
		}
		t.Tracks[i].Visits, gaps = visits, gaps+len(visits)-1
	}
	if gaps > 0 {
		r.notes.note("Users are away during %s of more than %s.", counted(gaps, "gap", "gaps"), spoken(gap))
	}
}

// medianInterval is the lower median of the times from fix to fix, or a minute if there are none.
func medianInterval(visits iter.Seq[Visit]) int64 {
	var intervals []uint32
	for visit := range visits {
		for i := 1; i < len(visit); i++ {
			intervals = append(intervals, uint32(min(visit[i].Ms-visit[i-1].Ms, math.MaxUint32)))
		}
	}
	if len(intervals) == 0 {
		return 60_000
	}
	slices.Sort(intervals)
	return int64(intervals[(len(intervals)-1)/2])
}

// connections makes a visit of each pair of fixes. Where two overlap, the user is
// at the station of the one that began later, and goes back if the other lasts longer.
func connections(fixes []Fix) (visits []Visit) {
	pairs := slices.Collect(slices.Chunk(Visit(fixes), 2))
	slices.SortFunc(pairs, func(a, b Visit) int { return cmp.Or(cmp.Compare(a[0].Ms, b[0].Ms), byTime(b[1], a[1])) })
	// open holds connections that have begun, the latest on top, and now is the time accounted for.
	var open []Visit
	var now int64
	runUntil := func(limit int64) {
		for len(open) > 0 {
			top := open[len(open)-1]
			if end := min(top.ends(), limit); end > now || top.begins() == top.ends() {
				visits, now = append(visits, Visit{{now, top[0].X, top[0].Y}, {end, top[0].X, top[0].Y}}), end
			}
			if top.ends() > limit {
				return
			}
			open = open[:len(open)-1]
		}
	}
	for _, pair := range pairs {
		runUntil(pair.begins())
		open, now = append(open, pair), pair.begins()
	}
	runUntil(math.MaxInt64)
	return visits
}
