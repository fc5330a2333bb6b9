package importer

import (
	"archive/zip"
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/eualab/eualab/internal/base/limits"
)

func workbook(t *testing.T) string {
	t.Helper()
	book := excelize.NewFile()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	rounded, err := book.NewStyle(&excelize.Style{NumFmt: 1})
	check(err)
	for _, sheet := range []struct {
		name string
		rows [][]any
	}{
		{"Sheet1", [][]any{{"Read me first"}}},
		{"Towers", [][]any{{"Made-up sites"}, {}, {"Lat", "Lon", "Radius"}, {49.25, -123.125, 1.125}, {}, {"49,275", "-123,1", 80}}},
		{"Users", [][]any{{"Lat", "Lon"}, {49.25, -123.125}, {}, {"unknown", 3}}},
	} {
		_, err := book.NewSheet(sheet.name)
		check(err)
		for i, row := range sheet.rows {
			check(book.SetSheetRow(sheet.name, fmt.Sprint("B", i+1), &row))
		}
		check(book.SetColStyle(sheet.name, "B:D", rounded))
	}
	out, err := book.WriteToBuffer()
	check(err)
	return out.String()
}

func TestWorkbooks(t *testing.T) {
	book := workbook(t)
	out := imported(t, file(Servers, book))
	wantEqual(t, positions(out.Scenario), twoPoints)
	wantEqual(t, out.Scenario.Servers[0].Radius, 1.125)
	wantNotes(t, out, `Only the sheet "Towers"`)
	for want, f := range map[string]File{
		`line 4: "Lat" holds "unknown"`: file(Users, book),
		`there is no sheet "Masts"`:     with(file(Users, book), func(o *Options) { o.Sheet = "Masts" }),
	} {
		if _, err := Import([]File{f}, Settings{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func archive(part, piece string, times int) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	_, _ = w.Create("xl/workbook.xml")
	content, _ := w.Create(part)
	for range times {
		_, _ = content.Write([]byte(piece))
	}
	_ = w.Close()
	return out.String()
}

func TestRefusalsPastALimitTakeLittleMemory(t *testing.T) {
	for want, text := range map[string]string{
		"unpacks to more than 64 MB": archive("xl/media/a.png", strings.Repeat(" ", 1<<20), limits.WorkbookBytes>>20+1),
		"XML tags":                   archive("xl/styles.xml", strings.Repeat("<xf/>", 1000), limits.WorkbookTags/1000+1),
		"more than 1000 columns":     "lat,lon\n" + strings.Repeat("1,", 2<<20),
		"more than 1000 users":       "lat,lon\n" + strings.Repeat("1,2\n", 1<<20),
	} {
		f := file(Users, text)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Import([]File{f}, Settings{MostUsers: 1000})
		runtime.ReadMemStats(&after)
		if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; err == nil || !strings.Contains(err.Error(), want) || megabytes > 30 {
			t.Errorf("got %v after allocating %d MB, want %q", err, megabytes, want)
		}
	}
}

func TestThousandsAmongDecimalCommasInAWorkbook(t *testing.T) {
	withRadius := func(radius any) File {
		book := excelize.NewFile()
		_ = book.SetSheetRow("Sheet1", "A1", &[]any{"lat", "lon", "radius"})
		_ = book.SetSheetRow("Sheet1", "A2", &[]any{"49,25", "-123,125", radius})
		out, err := book.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		return file(Servers, out.String())
	}
	for radius, want := range map[any]float64{"1.200": 1200, "1.234,5": 1234.5, "1,200": 1.2, 12.5: 12.5} {
		wantEqual(t, imported(t, withRadius(radius)).Scenario.Servers[0].Radius, want)
	}
	if _, err := Import([]File{withRadius("1.234")}, Settings{}); err == nil || !strings.Contains(err.Error(), "or a thousands mark") {
		t.Errorf("got %v", err)
	}
}
