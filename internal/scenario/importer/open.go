package importer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/sim"
)

// part is what one file brings to the scenario. Until it is assembled, a table's
// features have no id where the file gives none, and absent for each number that it lacks.
type part struct {
	file   File
	report *Report
	room   *room

	// scenario is set if the file is one.
	scenario *sim.Scenario
	servers  []sim.Server
	users    []sim.User
	// lines are where a table's servers and users stand.
	lines map[Kind][]int
	// resources names the amounts of its vectors; nil if they come in a list or not at all.
	resources []string
	source    string
	ownExport bool
}

func (p *part) read() error {
	if err := p.file.check(); err != nil {
		return err
	}
	switch data := p.file.Data; {
	case table.IsZip(data):
		return p.readWorkbook()
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return errors.New("it is an old or password-protected Excel file; save it as xlsx without a password, or as CSV")
	}
	text, err := p.decode()
	if err != nil {
		return err
	}
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return errors.New("the file is empty")
	case rawjson.Resembles(start):
		err := p.readJSON(text)
		if err != nil && p.report.Format == "" && len(p.report.Notes) > 0 {
			err = fmt.Errorf("%w; the file is not UTF-8, so it may need its encoding given", err)
		}
		return err
	case bytes.HasPrefix(start, []byte("<?xml")) || bytes.HasPrefix(bytes.ToLower(start[:min(len(start), 9)]), []byte("<!doctype")):
		return errors.New("it is XML or a web page; save the points as CSV, xlsx or GeoJSON")
	}
	return p.readDelimited(string(text))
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

func (p *part) decode() ([]byte, error) {
	data := p.file.Data
	if p.file.Encoding != "" {
		encoding, err := htmlindex.Get(p.file.Encoding)
		if err != nil {
			return nil, fmt.Errorf("the encoding %q is unknown; give one such as utf-8, windows-1251, shift_jis or gbk", p.file.Encoding)
		}
		if data, err = encoding.NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	text, guessed, err := rawfile.Text(data)
	if err != nil {
		return nil, fmt.Errorf("%w; the formats are CSV, TSV, xlsx and GeoJSON", err)
	}
	if guessed {
		p.report.warn("It is not UTF-8 and was read as Windows-1252. If names look wrong, choose its encoding.")
	}
	return text, nil
}

func (p *part) readJSON(text []byte) error {
	root, err := rawjson.Parse(text)
	if err != nil {
		return err
	}
	if isScenario(root) {
		return p.readScenario(text)
	}
	p.report.Format = "points"
	header, rows, err := table.Points(text, root)
	if err != nil {
		return err
	}
	head, _ := table.Head(rows, headRows) // these rows never fail
	return p.readTable(rows, header, head)
}

// isScenario also knows one whose "eua" member a GIS tool has dropped.
func isScenario(root rawjson.Value) bool {
	if root.Get("eua") != nil {
		return true
	}
	for feature := range root.Get("features").Elements() {
		hasKind, hasVector := false, false
		for name, value := range feature.Get("properties").Members() {
			switch strings.ToLower(string(name)) {
			case "kind":
				hasKind = value.Is("server") || value.Is("user")
			case "capacity", "demand":
				hasVector = hasVector || value.Kind() == rawjson.List || value.Kind() == rawjson.String
			}
		}
		return hasKind && hasVector
	}
	return false
}

func (p *part) readScenario(text []byte) error {
	p.report.Format, p.report.Kind = "scenario", cmp.Or(p.file.Kind, Both)
	s := new(sim.Scenario)
	if err := s.UnmarshalJSON(text); err != nil {
		return err
	}
	p.scenario, p.resources, p.source = s, s.Resources, s.Source
	if p.report.Kind.includes(Servers) {
		p.servers = s.Servers
	}
	if p.report.Kind.includes(Users) {
		p.users = s.Users
	}
	p.report.Servers, p.report.Users = len(p.servers), len(p.users)
	if p.file.Fill {
		return nil
	}
	return p.room.take(len(p.servers), len(p.users))
}

func (p *part) readWorkbook() error {
	p.report.Format = "xlsx"
	book, err := table.OpenWorkbook(p.file.Data)
	if err != nil {
		return err
	}
	sheets := book.Sheets()
	if len(sheets) == 0 {
		return errors.New("the xlsx file has no visible sheet")
	}
	p.report.Sheets, p.report.Sheet = sheets, p.file.Sheet
	if p.file.Sheet == "" {
		p.report.Sheet = bestSheet(book, sheets, p.file.Kind)
		if len(sheets) > 1 {
			p.report.warn("Only the sheet %q was read, of %s.", p.report.Sheet, listed(sheets))
		}
	} else if !slices.ContainsFunc(sheets, func(name string) bool { return strings.EqualFold(name, p.file.Sheet) }) {
		return fmt.Errorf("there is no sheet %q; the sheets are %s", p.file.Sheet, listed(sheets))
	}
	return p.readRows(book.Rows(p.report.Sheet))
}

// bestSheet is the first with positions, unless a later one is named after the kind.
func bestSheet(book *table.Workbook, sheets []string, kind Kind) string {
	const searched = 10
	best, bestScore := sheets[0], 0
	for _, sheet := range sheets[:min(len(sheets), searched)] {
		head, _ := table.Head(book.Rows(sheet), headRows) // reading the chosen sheet reports any error
		score := 0
		if slices.ContainsFunc(head, namesPosition) {
			score = 2
		} else if slices.ContainsFunc(head, looksLikeData) {
			score = 1
		}
		if score > 0 && kind != "" && kindInName(sheet) == kind {
			score += 2
		}
		if score > bestScore {
			best, bestScore = sheet, score
		}
	}
	return best
}
