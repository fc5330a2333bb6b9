package table

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

func reopened(t *testing.T, book *excelize.File) *excelize.File {
	t.Helper()
	saved, err := book.WriteToBuffer()
	if err == nil {
		book, err = excelize.OpenReader(bytes.NewReader(saved.Bytes()))
	}
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func TestAPlainSheetReadsAsExcelizeReadsIt(t *testing.T) {
	values := []any{7, -0.25, 1e21, 41791.432361111111, "user id", "<a & b>", " 上海 ", "", nil}
	for seed := range uint64(20) {
		random, book := rand.New(rand.NewPCG(seed, 0)), excelize.NewFile()
		for range 60 {
			name, _ := excelize.CoordinatesToCellName(1+random.IntN(30), 1+random.IntN(25))
			_ = book.SetCellValue("Sheet1", name, values[random.IntN(len(values))])
		}
		if seed%4 == 0 { // a stream has its texts in the cells
			stream, _ := book.NewStreamWriter("Sheet1")
			_ = stream.SetRow("B3", []any{"user id", nil, 0.5, "上海"})
			_ = stream.Flush()
		}
		book = reopened(t, book)
		sheet := plainSheetOf(book, 0)
		if sheet == nil {
			t.Fatalf("seed %d: the sheet is plain", seed)
		}
		want, _ := book.GetRows("Sheet1", excelize.Options{RawCellValue: true})
		next := sheet.reader()
		for line, more := 0, true; more || line < len(want); line++ {
			var got, wanted []string
			if got, more, _ = next(); line < len(want) {
				wanted = want[line]
			}
			if !slices.Equal(got, wanted) {
				t.Fatalf("seed %d, line %d: got %q; want %q", seed, line+1, got, wanted)
			}
		}
	}
}

func TestOtherSheetsAreLeftToExcelize(t *testing.T) {
	for name, change := range map[string]func(*excelize.File){
		"a formula":      func(book *excelize.File) { _ = book.SetCellFormula("Sheet1", "B9", "A1+1") },
		"a truth value":  func(book *excelize.File) { _ = book.SetCellValue("Sheet1", "B9", true) },
		"a second sheet": func(book *excelize.File) { _, _ = book.NewSheet("More") },
	} {
		book := excelize.NewFile()
		_ = book.SetCellValue("Sheet1", "A1", 1)
		if change(book); plainSheetOf(reopened(t, book), 0) != nil {
			t.Errorf("%s passed as plain", name)
		}
	}
}

func FuzzPlainSheet(f *testing.F) {
	f.Add([]byte(`<row r="2" spans="1:3"><c r="A2" t="s"><v>0</v></c><c r="B2" s="1"/><c r="AC2"><v>1.5E-3</v></c></row><row r="3"/>`))
	f.Fuzz(func(t *testing.T, xml []byte) {
		for sheet, plain := (plainSheet{rest: xml, texts: []string{"a"}}), true; plain && len(sheet.rest) > 0 && sheet.line < 1000; {
			var cells []string
			if cells, plain = sheet.row(); len(cells) > 0 && cells[len(cells)-1] == "" {
				t.Fatalf("%q ends in an empty cell", cells)
			}
		}
	})
}
