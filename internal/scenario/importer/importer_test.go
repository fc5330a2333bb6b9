package importer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/eualab/eualab/sim"
)

func file(kind Kind, text string) File {
	return File{Name: string(kind) + ".csv", Data: []byte(text), Options: Options{Kind: kind}}
}

func with(f File, change func(*Options)) File {
	change(&f.Options)
	return f
}

func imported(t *testing.T, files ...File) *Outcome {
	t.Helper()
	out, err := Import(files, Settings{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func positions(s *sim.Scenario) (all []orb.Point) {
	for _, server := range s.Servers {
		all = append(all, server.Position)
	}
	for _, user := range s.Users {
		all = append(all, user.Position)
	}
	return all
}

func wantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func wantNotes(t *testing.T, out *Outcome, wanted ...string) {
	t.Helper()
	notes := fmt.Sprint(out.Notes)
	for _, report := range out.Files {
		notes += fmt.Sprint(report.Notes)
	}
	for _, want := range wanted {
		if !strings.Contains(notes, want) {
			t.Errorf("no %q in %s", want, notes)
		}
	}
}

var twoPoints = []orb.Point{{-123.125, 49.25}, {-123.1, 49.275}}

var utf16Table, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("lat\tlon\r\n49.25\t-123.125\r\n49.275\t-123.1\r\n")

// shapes all hold twoPoints.
var shapes = map[string]string{
	"plain":              "lat,lon\n49.25,-123.125\n49.275,-123.1",
	"other order":        "X,Y,Z\n-123.125,49.25,3.5\n-123.1,49.275,4.5\n",
	"names with extras":  "Site Longitude (°),gpsLat,x\n-123.125,49.25,7\n-123.1,49.275,8\n",
	"German spreadsheet": "\uFEFFStandorte, Woche 3;;\r\n;;\r\nName;Breite;Länge\r\nA;49,25;-123,125\r\n;;\r\nB;49,275;-123,1\r\n",
	"quoted commas":      "lat,lon\n\"49,25\" , \"-123,125\"\n\"49,275\",\"-123,1\"\n",
	"separator line":     "sep=:\nlat:lon\n49.25:-123.125\n49.275:-123.1\n",
	"UTF-16":             utf16Table,
	"old Mac, bars":      "lat|lon\r49.25|-123.125\r49.275|-123.1\r",
	"aligned by spaces":  "name   lat     lon\n  a  49.25   -123.125 \n  b  49.275  -123.1\n",
	"no header":          "49.25, -123.125\n49.275, -123.1\n",
	"no header, commas":  "7;-123,125;49,25\n8;-123,1;49,275\n",
	"no header, title":   "Run of 2024\n49.25 -123.125\n49.275 -123.1\n",
	"unknown header":     "enlem,boylam\n49.25,-123.125\n49.275,-123.1\n",
	"numbered columns":   "0,1\n49.25,-123.125\n49.275,-123.1\n",
	"title about lat":    "lat,lon\nname,lat,lon\na,49.25,-123.125\nb,49.275,-123.1\n",
	"one cell":           "when,location\n1/2,49.25/-123.125\n3/4,\"(49.275, -123.1)\"\n",
	"one cell, unquoted": "location\n49.25,-123.125\n49.275,-123.1\n",
	"one cell by tabs":   "about\tthis\nname\tlat lon\tx y z\nA\t49.25, -123.125\t1\nB\t49.275, -123.1\t2\n",
	"WKT":                "geometry\nPOINT (-123.125\u00a049.25)\nSRID=4326;Point Z(-123.1 49.275 9)\n",
	"compass":            "lat,lon\n49.25° N,123.125° W\nN49.275,W 123.1\n",
	"minutes":            "position\n49°15'00\"N 123°07'30\"W\n123°6′W 49°16.5′N\n",
	"typeset":            "lat;lon\n'49.25;−123.125\n=\"49.275\";－１２３.１\n",
	"notes between":      "# made up\nlat,lon,note\n49.25,-123.125,\"two\nlines, \"\"quoted\"\"\"\n# more\nlat,lon,note\n49.275,-123.1,\"Old\" mast\x00\n```\n",
	"GeoJSON": `{"type":"FeatureCollection","features":[{"properties":{"lat":0},"geometry":{"type":"Point","coordinates":[-123.125,49.25,5]}},
		{"properties":null,"geometry":{"type":"MultiPoint","coordinates":[[-123.1,49.275]]}}]}`,
	"bare geometry": `{"type":"MultiPoint","coordinates":[[-123.125,49.25],[-123.1,49.275]]}`,
}

func TestShapesOfTables(t *testing.T) {
	for name, text := range shapes {
		t.Run(name, func(t *testing.T) { wantEqual(t, positions(imported(t, file(Users, text)).Scenario), twoPoints) })
	}
}

var refusals = map[string]string{
	"":                                              "empty",
	"lat,lon\n":                                     "no rows",
	"\x89PNG\x00\x00\x01\x02\xff":                   "not a text file",
	"\xd0\xcf\x11\xe0":                              "old or password-protected Excel",
	"PK\x03\x04":                                    "damaged",
	"<?xml version":                                 "XML",
	`{"assignment":{}}`:                             "a result",
	"// saved today\n{}":                            "JSON has no comments",
	strings.Repeat("a,", 1001):                      "more than 1000 columns",
	`[{"lat":1}]`:                                   "no GeoJSON",
	"a,b\nc,d\n":                                    "no column is clearly a position",
	"lat,z\n1.5,2.5\n":                              "no column is named as the other",
	"1.123,2.123,3.123\n":                           "no column is clearly a position",
	"49,25,-123,125\n":                              "no column is clearly a position",
	"51.5,-0.12\n51.6,-0.13\n":                      "line 1: either of 51.5 and -0.12 could be the latitude",
	"51.5,-0.12\n51.6,-0.13\n51.7,114.1\n":          "could be the latitude",
	"lat,lon\n-123.1,49.2\n":                        "line 2: latitude -123.1 is outside -90 to 90, so latitude and longitude seem to be swapped",
	"wkt\nPOINT (49.2 -123.1)\n":                    "swapped",
	"x,y\n491000.5,5457000.5\n":                     "projected",
	"lat,lon\n\n1.5,2.5\n1.5,\n":                    `line 4: "lon" is empty`,
	"lat,lon\n1.5,2.5\n1.5,2.5\n95,2.5\n":           "line 4: latitude 95",
	"lat,lon\n1.5,2.5\n0x1p2,Inf\n":                 `line 3: "lat" holds "0x1p2"`,
	"lat,lon\n49,25,-123,125\n":                     "line 2: it has 4 cells for 2 columns",
	"oops,-123.1\n49.2,-123.1\n":                    `line 1: column 1 holds "oops"`,
	"wkt,a\nPOINT (1.25 2) x,a\nPOINT (1.5 2),b\n":  "line 2:",
	"wkt\n\"LINESTRING (1 2, 3 4)\"\n":              "line 2:",
	"lat,lon,n\n1.5,2.5,\"a\nb\"\n1.5,2.5,\"open\n": "line 4: a quotation mark",
	"lat,lon,n\n1.5,2.5,\"a\n1.5,2.5,\"b\"\n":       "line 2: a quotation mark",
	"id,lat,lon\na,1.5,2.5\nb,1,2\na,1,2\n":         `line 4: the id "a" is a duplicate of that on line 2`,
	"from_lat,to_lat,lon\n1.5,1.6,2.5\n":            `both "from_lat" and "to_lat"`,
	"lat,lon,radius\n1.5,2.5,-3\n":                  "is negative",
	"lat,lon,radius\n1.5,2.5,wide\n":                `"radius" holds "wide"`,
	"lat;lon;radius\n1;2;1,200\n":                   "thousands mark",
	"lat,lon,capacity\n1.5,2.5,1;2\n1,2,1;2;3\n":    "line 2: it lists 2 amounts",
	"lat,lon,capacity,cpu\n1.5,2.5,1,2\n":           "use one or the other",
	"lat,lon\n" + strings.Repeat("1,", 2000):        "more than 1000 columns",
	"{\"type\":\"FeatureCollection\",\"features\":[\n{\"geometry\":{\"type\":\"Polygon\"}}]}": "line 2: a feature's geometry is Polygon",
	`{"type":"Point","crs":{"properties":{"name":"EPSG:3857"}},"coordinates":[1,2]}`:          "EPSG:4326",
}

func TestRefusalsNameTheLineAndTheCause(t *testing.T) {
	for text, want := range refusals {
		out, err := Import([]File{file(Servers, text)}, Settings{})
		if err == nil || !strings.Contains(err.Error(), want) || out.Files[0].Problem == nil || out.Scenario != nil {
			t.Errorf("got %v, want %q, for %.80q", err, want, text)
		}
	}
}

func TestEveryCureGetsPastItsProblem(t *testing.T) {
	tried := 0
	for text := range refusals {
		out, _ := Import([]File{file(Servers, text)}, Settings{})
		for _, cure := range out.Files[0].Problem.Cures {
			tried++
			cured := with(file(Servers, text), func(o *Options) {
				o.SkipBadRows, o.Plane = cure.Option == "skipBadRows", cure.Option == "plane"
				switch cure.Option {
				case "order":
					o.Order = Order(cure.Value)
				case "columns":
					o.Columns = map[string]Role{fmt.Sprint("#", cure.Column): Role(cure.Value)}
				}
			})
			// Choosing an order may uncover a bad row.
			if _, err := Import([]File{cured}, Settings{}); err != nil && !strings.Contains(err.Error(), "line 3: latitude 114.1") {
				t.Errorf("%q on %q: %v", cure.Label, text, err)
			}
		}
	}
	if tried < 10 {
		t.Errorf("only %d cures were offered", tried)
	}
}

func TestCorrections(t *testing.T) {
	line := 2
	for name, f := range map[string]File{
		"order":   with(file(Users, "lat,lon\n-123.125,49.25\n-123.1,49.275\n"), func(o *Options) { o.Order = LonLat }),
		"columns": with(file(Users, "lat,lon,a,b\n0,0,49.25,-123.125\n0,0,49.275,-123.1\n"), func(o *Options) { o.Columns = map[string]Role{"A": "latitude", "4": Longitude} }),
		"header":  with(file(Users, "1.25~2.25\nlat~lon\n49.25~-123.125\n49.275~-123.1\n"), func(o *Options) { o.Header, o.Separator = &line, "~" }),
	} {
		t.Run(name, func(t *testing.T) { wantEqual(t, positions(imported(t, f).Scenario), twoPoints) })
	}
}

func TestWhatIsLeftOutIsTold(t *testing.T) {
	out := imported(t, with(file(Users, "Survey\nlat,lon,age\n49.25,-123.125,3\nUnknown,,7\n49.275,-123.1,4\n"), func(o *Options) { o.SkipBadRows = true }))
	wantEqual(t, positions(out.Scenario), twoPoints)
	wantNotes(t, out, `line 1: "Survey"`, `Not used: "age"`, "1 bad row was skipped:\nline 4", "Drawn from seed 1: demand")
}

func TestEncodings(t *testing.T) {
	out := imported(t, file(Users, "name,lat,lon\nCaf\xe9,1.5,2.5\n"))
	wantEqual(t, out.Scenario.Users[0].Name, "Café")
	wantNotes(t, out, "Windows-1252")
	text, _ := japanese.ShiftJIS.NewEncoder().String("名前,緯度,経度\n東京,35.6,139.7\n")
	out = imported(t, with(file(Users, text), func(o *Options) { o.Encoding = "shift_jis" }))
	wantEqual(t, out.Scenario.Users[0].Name, "東京")
}

func TestFarPointsAndSwappedFilesAreMentioned(t *testing.T) {
	out := imported(t, file(Users, "id,lat,lon\na,51.5,-0.12\nb,51.51,-0.12\nc,51.5,-0.13\nlost,0,0\n"))
	wantNotes(t, out, `Far from the rest, but imported: user "lost"`)
	out = imported(t, file(Servers, "lat,lon\n51.5,-0.12\n"), file(Users, "lat,lon\n-0.121,51.501\n"))
	wantNotes(t, out, "seem to be swapped in one of the files")
	out = imported(t, file(Servers, "lat,lon\n-16.8,179.999\n"), file(Users, "lat,lon\n-16.8,-179.999\n"))
	wantEqual(t, out.Notes, nil)
}

// FuzzImport checks that any file gives an error or a scenario that can be saved and read again.
func FuzzImport(f *testing.F) {
	for _, text := range shapes {
		f.Add(text, false)
	}
	for text := range refusals {
		f.Add(text, true)
	}
	for _, text := range []string{mixedTable, square, taxis, connections, places, sequence, areas, geolife} {
		f.Add(text, true)
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, text string, lenient bool) {
		out, err := Import([]File{{Data: []byte(text), Options: Options{SkipBadRows: lenient, KeepColumns: lenient, Merge: lenient, Plane: len(text)%3 == 0}}}, Settings{})
		if err != nil {
			if out.Files[0].Problem == nil {
				t.Errorf("%v is not tied to the file", err)
			}
			return
		}
		saved, err := out.Scenario.MarshalJSON()
		if err == nil {
			err = new(sim.Scenario).UnmarshalJSON(saved)
		}
		if err != nil {
			t.Error(err)
		}
	})
}
