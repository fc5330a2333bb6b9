package importer

import (
	"bytes"
	"errors"
	"fmt"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/table"
)

// Table is the rows below a file's header, before any column has a role.
type Table struct {
	// Names has one for each column. They are empty in a file without a header.
	Names []string
	Rows  table.Rows
	// Head is the first of the rows.
	Head []table.Row
	// Format is as in [Report].
	Format string
	Notes  []Note
	// Separator is as in [Report].
	Separator string
}

// OpenTable finds the table in a file of any format that is imported.
func OpenTable(file File) (*Table, error) {
	p := &part{file: file, report: &Report{Name: file.Name}}
	t, err := p.open()
	switch {
	case err != nil:
		return nil, err
	case t == nil:
		return nil, errors.New("it is a scenario, not a table")
	}
	t.Format, t.Separator, t.Notes = p.report.Format, p.report.Separator, p.report.Notes
	return t, nil
}

// open gives no table for a scenario, which it leaves in the part.
func (p *part) open() (*Table, error) {
	if err := p.file.check(); err != nil {
		return nil, err
	}
	if table.IsZip(p.file.Data) {
		return p.openArchive()
	}
	if err := refuseBinary(p.file.Data); err != nil {
		return nil, err
	}
	return p.openText(p.file.Data)
}

func (p *part) openArchive() (*Table, error) {
	archive, err := table.OpenZip(p.file.Data)
	if err != nil {
		return nil, err
	}
	if table.IsWorkbook(archive) {
		return p.openWorkbook()
	}
	document, err := table.KMLOf(archive)
	switch {
	case err != nil:
		return nil, err
	case document != nil:
		return p.openText(document)
	}
	return nil, p.refuseArchive(archive)
}

func (p *part) openText(data []byte) (*Table, error) {
	text, err := p.decode(data)
	if err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, errors.New("the file is empty")
	}
	if t, isJSON, err := p.openJSON(text); isJSON {
		return t, err
	}
	if table.XMLRoot(text) == "kml" {
		return p.openKML(text)
	}
	if err := p.refuseText(text); err != nil {
		return nil, err
	}
	return p.openDelimited(string(text))
}

func (p *part) decode(data []byte) ([]byte, error) {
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
		return nil, fmt.Errorf("%w; the formats are %s", err, formatsRead)
	}
	if guessed {
		p.report.warn("It is not UTF-8 and was read as Windows-1252. If names look wrong, choose its encoding.")
	}
	return text, nil
}
