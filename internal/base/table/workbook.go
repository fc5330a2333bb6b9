package table

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"

	"github.com/eualab/eualab/internal/base/limits"
)

// Workbook is an open xlsx file.
type Workbook struct {
	file *excelize.File
	// plain is the only sheet, if that is large and can be read the quick way.
	plain *plainSheet
	// visited counts cells over all readings, as a few bytes can stand for thousands of empty ones.
	visited, mostCells int
}

// IsZip reports whether data is a zip archive, as an xlsx file is.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// OpenWorkbook checks the file's size before it unpacks anything into memory. The limits
// on tags and cells grow with mostBytes, which is usually [limits.WorkbookBytes].
func OpenWorkbook(data []byte, mostBytes int) (book *Workbook, err error) {
	defer survive(&err)
	if err := checkArchive(data, mostBytes); err != nil {
		return nil, err
	}
	// With both limits equal, excelize writes no temporary files and leaves nothing to close.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		UnzipSizeLimit: int64(mostBytes), UnzipXMLSizeLimit: int64(mostBytes),
	})
	if err != nil {
		return nil, damaged(err)
	}
	return &Workbook{file: file, plain: plainSheetOf(file, 1<<20), mostCells: scaled(limits.WorkbookCells, mostBytes)}, nil
}

func scaled(limit, mostBytes int) int { return limit * max(1, mostBytes/limits.WorkbookBytes) }

func damaged(cause any) error {
	return fmt.Errorf("the xlsx file is damaged (%v); save it again, or as CSV", cause)
}

// survive turns a panic of excelize over a malformed file into an error.
func survive(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(cause)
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
		if w.plain != nil {
			next = w.plain.reader()
		}
		for line := 1; ; line++ {
			cells, more, err := next()
			for i := range cells {
				cells[i] = Trim(cells[i])
			}
			row := Row{Line: line, Cells: cells}
			switch w.visited += 1 + len(cells); {
			case w.visited > w.mostCells:
				err = fmt.Errorf("reading the xlsx file passes more than %d cells, which is the limit; save it as CSV", w.mostCells)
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
