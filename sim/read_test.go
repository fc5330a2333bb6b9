package sim

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/eualab/eualab/internal/base/limits"
)

// harbour is in the form that Write gives.
const harbour = `{"type":"FeatureCollection","eua":{"version":1,"name":"","resources":["cpu","ram","storage","bandwidth"]},"features":[
{"type":"Feature","id":"s1","geometry":{"type":"Point","coordinates":[10.5,59.25]},"properties":{"kind":"server","name":"Café","radius":120.5,"capacity":[9,8,7,6],"enabled":false}},
{"type":"Feature","id":"u1","geometry":{"type":"Point","coordinates":[10.501,59.251]},"properties":{"kind":"user","demand":[1,2,0.5,0]}}]}
`

const harbourHeader = `"eua":{"version":1,"name":"","resources":["cpu","ram","storage","bandwidth"]},`

// changed replaces pairs of old and new text in harbour.
func changed(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(harbour) }

func written(t testing.TB, s *Scenario) string {
	t.Helper()
	var out strings.Builder
	if err := s.Write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func mustRead(t testing.TB, file string) *Scenario {
	t.Helper()
	s, err := Read(strings.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func utf16(order unicode.Endianness, mark unicode.BOMPolicy) string {
	text, _ := unicode.UTF16(order, mark).NewEncoder().String(harbour)
	return text
}

var sameAsHarbour = map[string]string{
	"itself":            harbour,
	"gzip":              gzipped(harbour),
	"byte-order mark":   "\uFEFF" + changed("\n", "\r\n", `":`, "\" :\t"),
	"UTF-16":            utf16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16 unmarked":   utf16(unicode.BigEndian, unicode.IgnoreBOM),
	"Windows-1252":      changed("é", "\xe9"),
	"escapes":           changed("é", `\u00e9`, `"kind"`, `"\u006bind"`, `"user"`, `"\u0075ser"`),
	"no header":         changed(harbourHeader, ""),
	"no ids":            changed(`"id":"s1",`, "", `"id":"u1"`, `"id":null`),
	"ids in properties": changed(`"id":"s1",`, "", `"kind":"server"`, `"id":"s1","kind":"server"`),
	"every column":      changed(`"demand"`, `"name":null,"radius":null,"capacity":[ ],"enabled":null,"demand"`, `"radius"`, `"demand":"","radius"`),
	"lists as text":     changed("[9,8,7,6]", `"[ 9, 8, 7, 6 ]"`, "[1,2,0.5,0]", `"(4:1,2,0.5,0)"`),
	"bare lists":        changed("[9,8,7,6]", `"9,8,7,6"`, "[1,2,0.5,0]", `"[1. 2. 0.5 0.]"`),
	"0 for false":       changed("false", "0"),
	"upper case":        changed("kind", "KIND", "radius", "Radius", "enabled", "ENABLED", `"user"`, `"User"`),
	"other spellings":   changed("[9,8,7,6]", "[9.0,8e0,7,6]", "0.5,0]", "0.50,-0.0]"),
	"MultiPoint of one": changed(`"Point","coordinates":[10.5,59.25]`, `"MultiPoint","coordinates":[[10.5,59.25]]`),
}

func TestFilesFromOtherToolsOpen(t *testing.T) {
	for name, file := range sameAsHarbour {
		t.Run(name, func(t *testing.T) {
			if got := written(t, mustRead(t, file)); got != harbour {
				t.Errorf("got\n%s", got)
			}
		})
	}
}

var refusals = map[string]string{
	" \n":                                                          "empty",
	"lat,lon\n1,2":                                                 "eua import",
	"{\x00\x01\x02\x03\x04\x05\xff}":                               "not a text file",
	gzipped(harbour)[:60]:                                          "cut short",
	gzipped(gzipped(harbour)):                                      "twice",
	harbour[:200]:                                                  "line 2",
	`{"solver":"mcf","assignment":{}}`:                             "a result, not a scenario",
	`{"type":"Feature"}`:                                           `type is "Feature"`,
	`{"type":"FeatureCollection"}`:                                 "features is missing",
	`{"eua":{"version":2,"resources":{}}}`:                         "version 2, which is newer",
	`{"eua":[]}`:                                                   "eua: it is []",
	`{"a":` + strings.Repeat("[", 99):                              "nested more than",
	changed(`"version":1`, `"version":"1"`):                        `version is "1"`,
	changed(`"ram"`, `"cpu"`):                                      `"cpu" twice`,
	changed(`"ram"`, `4`):                                          "resources holds 4",
	changed("120.5", "120,5"):                                      "line 2, column",
	changed(`"radius":120.5,`, ""):                                 `feature 1 (id "s1", line 2): radius is missing`,
	changed("120.5", "null"):                                       "radius is null",
	changed("120.5", `"wide"`):                                     `radius is "wide"`,
	changed("120.5", "1e999"):                                      "radius is 1e999",
	changed("120.5", "-1"):                                         "line 2): radius is -1",
	changed("120.5", `1,"radius":2`):                               "radius is given twice",
	changed("[9,8,7,6]", "[9,null,7,6]"):                           "capacity is [9,null,7,6]",
	changed("[9,8,7,6]", "9"):                                      "capacity has 1 amounts",
	changed("[9,8,7,6]", `"(4:9,8,...)"`):                          "capacity is",
	changed("[9,8,7,6]", `"9,,7,6"`):                               "capacity is",
	changed("[9,8,7,6]", "[9,8,7]"):                                "capacity has 3 amounts",
	changed("0.5,0]", "0.5,-2]"):                                   `feature 2 (id "u1", line 3): demand of bandwidth is -2`,
	changed(`,"demand":[1,2,0.5,0]`, ""):                           "demand is missing",
	changed("false", `"maybe"`):                                    `enabled is "maybe"`,
	changed(`"kind":"user",`, ""):                                  "kind is missing",
	changed(`"user"`, `"tower"`):                                   `kind is "tower"`,
	changed(`"u1"`, "{}"):                                          "id is {}",
	changed("[10.5,59.25]", "[10.5]"):                              "coordinates is [10.5]",
	changed("[10.5,59.25]", "[null,null]"):                         "coordinates is [null,null]",
	changed("[10.5,59.25]", "[59.25,110.5]"):                       "longitude first",
	changed("[10.5,59.25]", "[5e5,6e6]"):                           "not projected",
	changed(`"Point"`, `"Polygon"`):                                "single Point",
	changed(`"features":[`, `"features":[7,`):                      "feature 1 (line 1): it is 7",
	changed(`{"type":"Point","coordinates":[10.5,59.25]}`, "null"): "geometry is null",
	changed(harbourHeader, `"crs":{"properties":{"name":"EPSG::28355"}},`):       "EPSG:4326",
	changed(`"u1"`, `"s1"`, `"user","demand"`, `"server","radius":1,"capacity"`): `"s1": its id is used twice`,
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	for file, want := range refusals {
		if _, err := Read(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q, for\n%q", err, want, file)
		}
	}
}

var withForeignParts = changed(
	`"bandwidth"]},`, `"bandwidth"],"tool":"x"},"crs":{"properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"name":"layer",`,
	`[10.5,59.25]}`, `[10.5,59.25,12.5],"bbox":[1,2,3,4]},"style":{"a":[],"b":null}`,
	`0.5,0]`, `0.5,0],"id":"mine","imsi":505021234567890123,"note":null,"radius":3`)

func TestUnknownPartsSurvive(t *testing.T) {
	if got := written(t, mustRead(t, withForeignParts)); got != withForeignParts {
		t.Errorf("got\n%s", got)
	}
}

func TestEqualScenariosGiveEqualBytes(t *testing.T) {
	a, b := mustRead(t, harbour), mustRead(t, harbour)
	a.Users[0].Extra = map[string]json.RawMessage{"x": []byte(`{"b": 1.0, "a": "\u0041"}`), "y": nil, "kind": []byte("1")}
	b.Users[0].Extra = map[string]json.RawMessage{"y": []byte("null"), "x": []byte(`{"a":"A","b":1}`)}
	if written(t, a) != written(t, b) {
		t.Errorf("%s\n%s", written(t, a), written(t, b))
	}
}

func TestWriteRefusesWhatJSONCannotHold(t *testing.T) {
	for _, user := range []User{{ID: "u", Demand: []float64{math.NaN()}}, {ID: "u", Extra: map[string]json.RawMessage{"x": []byte("{")}}} {
		if _, err := (&Scenario{Users: []User{user}}).MarshalJSON(); err == nil || !strings.Contains(err.Error(), `user "u"`) {
			t.Errorf("got %v", err)
		}
	}
}

func TestDefaults(t *testing.T) {
	user := func(id string) string {
		return `{"id":` + id + `,"geometry":{"type":"Point","coordinates":[1,2]},"properties":{"kind":"user","demand":[1,2]}}`
	}
	s := mustRead(t, `{"type":"FeatureCollection","features":[`+user("null")+","+user(`"u1"`)+","+user("7.0")+","+user(`""`)+"]}")
	got := append([]string{}, s.Resources...)
	for _, u := range s.Users {
		got = append(got, u.ID)
	}
	if want := []string{"resource1", "resource2", "u2", "u1", "7", "u4"}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAFeatureAlone(t *testing.T) {
	want := mustRead(t, withForeignParts).Servers[0]
	feature, _ := json.Marshal(want)
	var got Server
	if err := json.Unmarshal(feature, &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if err := json.Unmarshal(feature, new(User)); err == nil || err.Error() != `user "s1": kind is "server"; it must be "user"` {
		t.Errorf("got %v", err)
	}
}

func TestTinyValuesCostLittleMoreThanTheirBytes(t *testing.T) {
	zeros := "[" + strings.Repeat("0,", 2<<20) + "0]"
	for want, file := range map[string]string{
		"capacity is": changed("[9,8,7,6]", zeros),
		"feature 1":   changed(`"features":[`, `"features":[`+strings.Repeat("{},", 1<<20)),
		"members":     changed(`"radius"`, strings.Repeat(`"":0,`, limits.ObjectMembers)+`"radius"`),
		"is missing":  changed(`"radius"`, `"mine":`+zeros+`,"r"`),
	} {
		var err error
		megabytes := allocatedBy(func() { _, err = Read(strings.NewReader(file)) })
		if err == nil || !strings.Contains(err.Error(), want) || megabytes > 10 {
			t.Errorf("got %v after allocating %d MB, want %q", err, megabytes, want)
		}
	}
}

// FuzzRead checks that whatever loads is saved in a form that loads to the same bytes.
func FuzzRead(f *testing.F) {
	f.Add(withForeignParts)
	for _, file := range sameAsHarbour {
		f.Add(file)
	}
	for file := range refusals {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		s, err := Read(strings.NewReader(file))
		if err != nil {
			return
		}
		once := written(t, s)
		if twice := written(t, mustRead(t, once)); once != twice {
			t.Errorf("%s\nbecame\n%s", once, twice)
		}
		if _, err := NewInstance(s); err != nil {
			t.Error(err)
		}
	})
}
