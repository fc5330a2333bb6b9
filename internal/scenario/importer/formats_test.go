package importer

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
)

const (
	sequence = `{"type":"Feature","properties":{"radius":"80"},"geometry":{"type":"Point","coordinates":[-123.125,49.25]}}
{"type":"Feature","properties":{"radius":95,"note":"} {"},"geometry":{"type":"Point","coordinates":["-123.1","49.275"]}}
`
	areas = `{"type":"FeatureCollection","features":[
{"geometry":{"type":"Polygon","coordinates":[[[10,20],[10.4,20],[10.4,20.2],[10,20.2],[10,20]],[[10.2,20],[10.4,20],[10.4,20.2],[10.2,20.2],[10.2,20]]]}},
{"geometry":{"type":"MultiPolygon","coordinates":[[[[179.9,1],[-179.7,1],[-179.7,1.2],[179.9,1.2]]]]}},
{"geometry":{"type":"LineString","coordinates":[[3,3],[3.3,3],[3,3.3],[3,3]]}}]}`
	places = `<?xml version="1.0" encoding="ISO-8859-1"?>
<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document><name>Survey</name>
<Style id="pin"><IconStyle><scale>1.1</scale></IconStyle></Style>
<Folder><name>Roofs</name>
<Placemark id="p1"><name>Fish &amp; chips</name><description><![CDATA[<b>tall</b>]]></description>
<LookAt><longitude>1</longitude><latitude>2</latitude></LookAt>
<ExtendedData><Data name="radius"><displayName>Reach</displayName><value>80</value></Data></ExtendedData>
<Point><gx:drawOrder>1</gx:drawOrder><coordinates> -123.125, 49.25,0 </coordinates></Point></Placemark>
<Placemark id="p2"><ExtendedData><SchemaData><SimpleData name="radius">95</SimpleData></SchemaData></ExtendedData>
<MultiGeometry><Polygon><outerBoundaryIs><LinearRing><coordinates>
-123.11,49.27,0 -123.09,49.27,0 -123.09,49.28,0 -123.11,49.28,0 -123.11,49.27,0
</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark>
</Folder></Document></kml>`
)

func zipped(t *testing.T, namesAndTexts ...string) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for i := 0; i < len(namesAndTexts); i += 2 {
		w, err := archive.Create(namesAndTexts[i])
		if err != nil {
			t.Fatal(err)
		}
		_, _ = w.Write([]byte(namesAndTexts[i+1]))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestSequencesAndKML(t *testing.T) {
	for name, text := range map[string]string{
		"lines":    sequence,
		"RFC 8142": "\x1e" + strings.Replace(sequence, "\n", "\r\n\x1e", 1),
		"a list":   "[" + strings.Replace(sequence, "\n", ",", 1) + "]",
		"KML":      places,
		"KMZ":      zipped(t, "files/icon.png", "x", "__MACOSX/._a.kml", "x", "a.kml", places),
	} {
		t.Run(name, func(t *testing.T) {
			s := imported(t, file("", text)).Scenario
			wantEqual(t, []any{positions(s), s.Servers[0].Radius, s.Servers[1].Radius}, []any{twoPoints, 80.0, 95.0})
		})
	}
	first := imported(t, with(file("", places), func(o *Options) { o.KeepColumns = true })).Scenario.Servers[0]
	wantEqual(t, []string{first.ID, first.Name, string(first.Extra["folder"])}, []string{"p1", "Fish & chips", `"Roofs"`})
}

func TestAreasBecomeTheirCentres(t *testing.T) {
	out := imported(t, file(Servers, areas))
	wantEqual(t, positions(out.Scenario), []orb.Point{{10.1, 20.1}, {-179.9, 1.1}, {3.1, 3.1}})
	wantNotes(t, out, "3 features were drawn as a polygon")
	out = imported(t, file(Servers, "WKT,name\n\"MULTIPOLYGON Z (((100 20 5,100.2 20 5,100.2 20.2 5,100 20.2 5,100 20 5)))\",a\nPOINT (100.3 20),b\n"))
	wantEqual(t, positions(out.Scenario), []orb.Point{{100.1, 20.1}, {100.3, 20}})
	wantNotes(t, out, "1 feature was drawn as a polygon")
}

func TestAScenarioFromAGISToolMayHoldAreasOrAPlane(t *testing.T) {
	const layer = `{"type":"FeatureCollection","features":[{"properties":{"kind":"server","radius":"7.5","capacity":"[ 8, 9 ]"},"geometry":%s}]}`
	server := imported(t, file("", fmt.Sprintf(layer, `{"type":"Polygon","coordinates":[[[3,3],[3.3,3],[3,3.3],[3,3]]]}`))).Scenario.Servers[0]
	wantEqual(t, []any{server.Position, server.Radius, server.Capacity}, []any{orb.Point{3.1, 3.1}, 7.5, []float64{8, 9}})
	wantEqual(t, xyOf(imported(t, onPlane(file("", fmt.Sprintf(layer, `{"type":"Point","coordinates":[30,40]}`)))).Scenario), []orb.Point{{30, 40}})
}

func TestRefusalsNameTheFormatAndTheWayOut(t *testing.T) {
	for text, want := range map[string][2]string{
		`{"EdgeServer":[{"attributes":{"memory":Infinity},"relationships":{}}]}`: {"EdgeSimPy", "plane"},
		`{"BaseStation":[{"attributes":{},"relationships":{}}]}`:                 {"EdgeSimPy", "CSV"},
		`{"type":"Topology","arcs":[]}`:                                          {"TopoJSON", "ogr2ogr"},
		`{"osm3s":{},"elements":[]}`:                                             {"Overpass", "GeoJSON"},
		`<?xml version="1.0"?><osm/>`:                                            {"OpenStreetMap", "GeoJSON"},
		`<gpx><trk/></gpx>`:                                                      {"GPX", "movement"},
		"\x00\x00\x27\x0a\x00":                                                   {"Shapefile", "ogr2ogr"},
		"PAR1\x15\x00":                                                           {"Parquet", "CSV"},
		"SQLite format 3\x00" + strings.Repeat("\x01", 52) + "GPKG":              {"GeoPackage", "GeoJSON"},
		"$node_(0) set X_ 5.0\n":                                                 {"ns-2", "CSV"},
		zipped(t, "a.shp", "", "a.dbf", ""):                                      {"Shapefile", "ogr2ogr"},
		zipped(t, "content.xml", ""):                                             {"OpenDocument", "xlsx"},
		zipped(t, "doc.kml", strings.Repeat(" ", limits.KMZBytes+1)):             {"KMZ", "limit"},
		"<kml><NetworkLink/></kml>":                                              {"links to another", "export"},
		"<kml>" + strings.Repeat("<Folder>", limits.XMLNesting):                  {"nested", "limit"},
		places[:700]: {"line 9", "cut short"},
		strings.Replace(places, "-123.125, 49.25", "-123,125,49,25", 1): {"line 5", "not a number"},
		sequence + "{\"type\": Feature}\n":                              {"line 3", "not valid JSON"},
	} {
		_, err := Import([]File{file(Servers, text)}, Settings{})
		if err == nil || !strings.Contains(err.Error(), want[0]) || !strings.Contains(err.Error(), want[1]) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzKML keeps to the one format, whose tags a general fuzzer would rarely leave whole.
func FuzzKML(f *testing.F) {
	f.Add(places[strings.Index(places, "<Folder>"):strings.Index(places, "</Document>")])
	f.Add("<Placemark><Placemark><LinearRing><coordinates>1,2 3,4 1,5</coordinates></LinearRing></Placemark><name>a</name></Placemark>")
	f.Fuzz(func(t *testing.T, body string) {
		out, err := Import([]File{with(file("", "<kml>"+body+"</kml>"), func(o *Options) { o.SkipBadRows = true })}, Settings{})
		if err == nil {
			err = out.Scenario.Validate()
		} else if !strings.Contains(err.Error(), "not valid JSON") { // which would be our own
			return
		}
		if err != nil {
			t.Error(err)
		}
	})
}
