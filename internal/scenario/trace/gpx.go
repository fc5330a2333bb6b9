package trace

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer"
)

// gpxText returns a GPX file as UTF-8, or nil for anything else.
func gpxText(data []byte) []byte {
	start, _, err := rawfile.Text(data[:min(len(data), 4096)])
	if start = bytes.TrimSpace(start); err != nil || !bytes.HasPrefix(start, []byte("<")) || !bytes.Contains(start, []byte("gpx")) {
		return nil
	}
	text, guessed, err := rawfile.Text(data)
	if err != nil {
		return nil
	}
	if _, declared, found := bytes.Cut(start[:min(len(start), 100)], []byte(`encoding="`)); guessed && found {
		name, _, _ := bytes.Cut(declared, []byte(`"`))
		if encoding, err := htmlindex.Get(string(name)); err == nil {
			text, _ = encoding.NewDecoder().Bytes(data) // these decoders replace what they cannot read
		}
	}
	return text
}

// gpxTable has a row for each point of the tracks, or without any of the routes. Each track is
// a user. The only one of a file goes by the file's name, as devices call them all "Morning Run".
func gpxTable(text []byte, user string) (*importer.Table, error) {
	line, point := "trk", "trkpt"
	if !bytes.Contains(text, []byte(point)) {
		line, point = "rte", "rtept"
	}
	several := bytes.Count(text, []byte(line+">"))-bytes.Count(text, []byte("<"+line+">")) > 1
	rows := func(yield func(table.Row, error) bool) {
		g := gpxReader{line: line, point: point, user: user, several: several, taken: map[string]bool{}}
		if err := g.read(text, yield); err != nil {
			yield(table.Row{}, err)
		}
	}
	head, err := table.Head(rows, 100)
	if err != nil {
		return nil, err
	}
	if len(head) == 0 {
		return nil, fmt.Errorf("%w: it has no track or route with points; import waypoints as servers or users", errNoTrace)
	}
	t := &importer.Table{Format: "gpx", Names: []string{"track", "lat", "lon", "time"}, Rows: rows, Head: head}
	if !slices.ContainsFunc(head, func(row table.Row) bool { return row.Cell(3) != "" }) {
		t.Names = t.Names[:3]
	}
	return t, nil
}

type gpxReader struct {
	// line and point are the names of the elements to read.
	line, point, user string
	several           bool

	open  []string
	lines int
	name  string
	taken map[string]bool
	row   table.Row
}

func (g *gpxReader) read(text []byte, yield func(table.Row, error) bool) error {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	g.row.Cells = make([]string, 4)
	for {
		// RawToken leaves out the work on namespaces, which programs get wrong anyway.
		token, err := decoder.RawToken()
		line, _ := decoder.InputPos()
		if errors.Is(err, io.EOF) && len(g.open) == 0 {
			return nil
		} else if err != nil {
			return fmt.Errorf("line %d: the GPX file is damaged or cut short (%w)", line, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if len(g.open) == limits.Nesting {
				return fmt.Errorf("line %d: elements lie more than %d deep, which is the limit", line, limits.Nesting)
			}
			g.enter(token, line)
		case xml.CharData:
			if g.within(g.point, "time") {
				g.row.Cells[3] = cmp.Or(table.Trim(string(token)), g.row.Cells[3])
			} else if g.within(g.line, "name") && g.several {
				g.rename(table.Trim(string(token)))
			}
		case xml.EndElement:
			if !g.within(token.Name.Local) {
				return fmt.Errorf("line %d: the GPX file is damaged: </%.40s> closes nothing", line, token.Name.Local)
			}
			g.open, g.row.Cells[0] = g.open[:len(g.open)-1], g.name
			if token.Name.Local == g.point && !yield(g.row, nil) {
				return nil
			}
		}
	}
}

func (g *gpxReader) enter(element xml.StartElement, line int) {
	g.open = append(g.open, element.Name.Local)
	switch element.Name.Local {
	case g.line:
		if g.lines, g.name = g.lines+1, g.user; g.several {
			g.name = fmt.Sprintf("%s-%d", g.user, g.lines)
		}
	case g.point:
		clear(g.row.Cells)
		g.row.Line = line
		for _, attribute := range element.Attr {
			if column := slices.Index([]string{"lat", "lon"}, attribute.Name.Local); column >= 0 {
				g.row.Cells[1+column] = table.Trim(attribute.Value)
			}
		}
	}
}

// rename keeps two tracks of one name apart.
func (g *gpxReader) rename(name string) {
	if g.taken[name] {
		name = fmt.Sprintf("%s-%d", name, g.lines)
	}
	if name != "" {
		g.name, g.taken[name] = name, true
	}
}

// within reports whether these are the innermost open elements.
func (g *gpxReader) within(names ...string) bool {
	return len(g.open) >= len(names) && slices.Equal(g.open[len(g.open)-len(names):], names)
}
