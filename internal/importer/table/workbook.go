package table

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/eualab/eualab/internal/limits"
	"github.com/eualab/eualab/internal/rawfile"
)

// Workbook is an open xlsx file.
type Workbook struct{ file *excelize.File }

// IsZip reports whether data is a zip archive, as an xlsx file is.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// OpenWorkbook checks the file's size before it unpacks anything into memory.
func OpenWorkbook(data []byte) (book *Workbook, err error) {
	defer survive(&err)
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	// With both limits equal, excelize writes no temporary files and leaves nothing to close.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		UnzipSizeLimit: limits.WorkbookBytes, UnzipXMLSizeLimit: limits.WorkbookBytes,
	})
	if err != nil {
		return nil, damaged(err)
	}
	return &Workbook{file}, nil
}

func damaged(cause any) error {
	return fmt.Errorf("the xlsx file is damaged (%v); save it again, or as CSV", cause)
}

// survive turns a panic of excelize over a malformed file into an error.
func survive(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(cause)
	}
}

func checkArchive(data []byte) error {
	if bytes.Count(data, []byte("PK\x01\x02")) > limits.WorkbookParts {
		return fmt.Errorf("the archive holds more than %d files, which is the limit", limits.WorkbookParts)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	var size uint64 // archive/zip fails on a part that is longer than it claims
	isWorkbook := false
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, limits.WorkbookBytes+1)
		isWorkbook = isWorkbook || strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml")
	}
	if !isWorkbook {
		return errors.New("it is a zip archive but no xlsx file; unpack it, or save the table as xlsx or CSV")
	}
	if size > limits.WorkbookBytes {
		return fmt.Errorf("the xlsx file unpacks to more than %s, which is the limit; save it as CSV", rawfile.Size(limits.WorkbookBytes))
	}
	held := 0
	for _, part := range archive.File {
		tags, err := tagsHeld(part)
		if err != nil {
			return damaged(err)
		}
		if held += tags; held > limits.WorkbookTags {
			return fmt.Errorf("the xlsx file's text and styles have more than %d XML tags, which is the limit; save it as CSV", limits.WorkbookTags)
		}
	}
	return nil
}

// tagsHeld counts the tags of a part that excelize decodes at once: a sheet's longest row, or all of any other part.
func tagsHeld(part *zip.File) (int, error) {
	content, err := part.Open()
	if err != nil {
		return 0, err
	}
	defer content.Close()
	isSheet := strings.Contains(part.Name, "worksheets/")
	most, run := 0, 0
	for r := bufio.NewReader(content); ; {
		piece, err := r.ReadSlice('<')
		switch {
		case errors.Is(err, io.EOF):
			return most, nil
		case errors.Is(err, bufio.ErrBufferFull):
		case err != nil:
			return 0, err
		case isSheet && (bytes.HasPrefix(piece, []byte("/row>")) || bytes.HasPrefix(piece, []byte("/x:row>"))):
			run = 0
		default:
			run++
			most = max(most, run)
		}
	}
}

// Sheets lists the sheets that are not hidden.
func (w *Workbook) Sheets() (names []string) {
	all := w.file.GetSheetList()
	for _, name := range all[:min(len(all), limits.WorkbookParts)] {
		if visible, _ := w.file.GetSheetVisible(name); visible {
			names = append(names, name)
		}
	}
	return names
}

// Rows gives cells as they are stored, not as they are shown: a format may hide decimals.
func (w *Workbook) Rows(sheet string) Rows {
	return func(yield func(Row, error) bool) {
		var rows *excelize.Rows
		next := func() (cells []string, more bool, err error) {
			defer survive(&err)
			if rows == nil {
				if rows, err = w.file.Rows(sheet); err != nil {
					return nil, false, damaged(err)
				}
			}
			if more = rows.Next(); more {
				cells, err = rows.Columns(excelize.Options{RawCellValue: true})
			}
			if err = errors.Join(err, rows.Error()); err != nil {
				err = damaged(err)
			}
			return cells, more, err
		}
		for line := 1; ; line++ {
			cells, more, err := next()
			for i := range cells {
				cells[i] = Trim(cells[i])
			}
			row := Row{Line: line, Cells: cells}
			switch {
			case err == nil && row.Width() > limits.Columns:
				err = tooManyColumns(line)
			case err == nil && line > excelize.TotalRows+1:
				err = damaged("too many rows")
			}
			if err != nil {
				yield(Row{}, err)
				return
			}
			row.Cells = cells[:min(len(cells), limits.Columns)]
			if !more || row.Width() > 0 && !yield(row, nil) {
				return
			}
		}
	}
}
