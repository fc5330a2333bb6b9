package gradebook

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sample(name string) string { return string(must(os.ReadFile("testdata/" + name + ".csv"))) }

// appended adds a text to the end of each line.
func appended(file string, ends ...string) string {
	lines := strings.Split(file, "\n")
	for i, end := range ends {
		lines[i] += end
	}
	return strings.Join(lines, "\n")
}

var marks = []Column{{Title: "Café (2)", OutOf: 7, Marks: map[int]float64{0: 6.5, 2: 1.0 / 3}}}

func TestTheSameFileComesBackWithAColumnMore(t *testing.T) {
	for format, want := range map[string]string{
		"Canvas": appended(sample("canvas"), ",Café [2]", ",", ",7", ",6.5", ",", ",0.33", ","),
		"Moodle": appended(sample("moodle"), ",Café [2]", ",6.5", ",-", ",0.33"),
	} {
		for name, resave := range map[string]func(string) string{
			"as exported":     func(s string) string { return s },
			"BOM and CRLF":    func(s string) string { return "\uFEFF" + strings.ReplaceAll(s, "\n", "\r\n") },
			"CR":              func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
			"no last newline": strings.TrimSpace,
			"title and gaps":  func(s string) string { return "Networks, term 2\n\n" + s + "\n\n" },
			"tabs":            strings.NewReplacer(", ", ", ", ",", "\t").Replace,
			"colons":          strings.NewReplacer(", ", ", ", ",", ":").Replace,
			"German":          strings.NewReplacer(", ", ", ", ",", ";", "9.50", "9,50", "6.5", `"6,5"`, "0.33", `"0,33"`).Replace,
			"Windows-1252":    func(s string) string { return must(charmap.Windows1252.NewEncoder().String(s)) },
			"UTF-16": func(s string) string {
				return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
			},
		} {
			book, err := Read([]byte(resave(sample(strings.ToLower(format)))))
			if err != nil || book.Format != format || len(book.Students) != 3 || book.Finder()("", "zoe ng") != 0 {
				t.Fatalf("%s, %s: %+v, %v", format, name, book, err)
			}
			if diff := cmp.Diff(resave(want), string(must(book.With(marks)))); diff != "" {
				t.Errorf("%s, %s: %s", format, name, diff)
			}
		}
	}
}

func TestAColumnFromAnEarlierImportIsFilledIn(t *testing.T) {
	for name, change := range map[string][]string{
		"canvas": {"Quiz 1 (501)", "Café [2] (501)", "10.00", "7", "9.50", "6.5", "EX", "0.33"},
		"moodle": {"Quiz: Week 1 (Real)", "Café [2] (Real)", ",9.50,9", ",6.5,9", ",7.00,7", ",0.33,7"},
	} {
		book := must(Read([]byte(strings.Replace(sample(name), change[0], change[1], 1))))
		if diff := cmp.Diff(strings.NewReplacer(change...).Replace(sample(name)), string(must(book.With(marks)))); diff != "" {
			t.Error(diff)
		}
	}
}

func TestExportsAreKnownInOtherLayouts(t *testing.T) {
	for file, want := range map[string]string{
		"Vorname,Nachname,ID-Nummer,E-Mail-Adresse,Zuletzt aus diesem Kurs geladen\nZoë,Ng,41,z@example.edu,1767225600": "Moodle",
		"LastName,FirstName,ID,SIS User ID,SIS Login ID,Section\nNg,Zoë,31,41,zng,Tuesday":                              "Canvas",
		"Name,Student number\nZoë Ng,2024123456":                                                                        "CSV",
	} {
		if book := must(Read([]byte(file))); book.Format != want || book.Students[0].Name != "Zoë Ng" {
			t.Errorf("%q is %s with %+v; want %s", file, book.Format, book.Students, want)
		}
	}
}

func TestStudentsAreFoundByWhatTheyWouldType(t *testing.T) {
	find := must(Read([]byte(sample("canvas") + `"Ng, Zoe",35,0045,,Tuesday`))).Finder()
	for _, c := range []struct {
		id, name string
		want     int
	}{
		{"41", "", 0}, // and not Bo, whose id within Canvas is 41
		{" BOhara@example.edu", "Cy Weiss", 1},
		{"typo", "cy weiss", 2},
		{"", "Bo O’Hara", 1},
		{"", "Zoë Ng", Nobody},
		{"", "", Nobody},
		{"0", "Test Student", Nobody},
	} {
		if got := find(c.id, c.name); got != c.want {
			t.Errorf("%q, %q is row %d; want %d", c.id, c.name, got, c.want)
		}
	}
}

func TestRowsThatAreNoStudentsAreLeftOut(t *testing.T) {
	book := must(Read([]byte("Quiz,ID,Student\n10,,Points Possible\n9,1,Ann\nQuiz,ID,Student\n9,,Total\nPrinted on Monday\n")))
	if len(book.Students) != 1 || book.Students[0].Name != "Ann" {
		t.Errorf("%+v", book.Students)
	}
}

func TestReadNamesTheCause(t *testing.T) {
	for file, want := range map[string]string{
		"":                            "no column names the students",
		"lat,lon\n1,2\n":              "no column names the students",
		"PK\x03\x04":                  "workbook",
		"Name,Email\n":                "lists no students",
		"Name,Email\nA,a\n\"B,b\n":    "line 3 opens a quote",
		"Name,Email\nNg, Zoë,z@x.y\n": "line 2 has 3 cells",
	} {
		if _, err := Read([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v; want %q", file, err, want)
		}
	}
}

func FuzzMarksLeaveTheListAlone(f *testing.F) {
	f.Add(sample("canvas"))
	f.Add(sample("moodle"))
	f.Add("Name\nAnn\n\nBo")
	f.Fuzz(func(t *testing.T, file string) {
		book, err := Read([]byte(file))
		if err != nil {
			return
		}
		same, err := book.With([]Column{{Title: "Lab", Marks: map[int]float64{0: 1}}})
		if err != nil || book.wide == nil && len(same) < len(file) && !strings.Contains(file, "Lab") {
			t.Errorf("%q became %q, %v", file, same, err)
		}
	})
}
