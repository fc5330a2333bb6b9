package trace

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"github.com/xuri/excelize/v2"

	"github.com/eualab/eualab/internal/scenario/importer"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
	"github.com/eualab/eualab/sim"
)

var roomy = Settings{MostFixes: 10_000, MostUsers: 100, MostBytes: 1 << 20}

func files(namesAndTexts ...string) (all []File) {
	for i := 0; i < len(namesAndTexts); i += 2 {
		all = append(all, File{namesAndTexts[i], func() ([]byte, error) { return []byte(namesAndTexts[i+1]), nil }})
	}
	return all
}

func read(t *testing.T, options Options, namesAndTexts ...string) (*Trace, string) {
	t.Helper()
	got, report, err := Read(files(namesAndTexts...), options, roomy)
	if err != nil {
		t.Fatalf("%v\n%.400s", err, namesAndTexts[1])
	}
	return got, fmt.Sprint(report.Notes)
}

// told writes a trace as "start | id: second@x,y second@x,y / next visit | id: …".
func told(t *Trace) string {
	text, scale := "", perDegree
	if t.Dated {
		text = time.UnixMilli(t.Start).UTC().Format("2006-01-02 15:04:05.999")
	}
	if t.Plane {
		scale = perMetre
	}
	for _, track := range t.Tracks {
		text += " | " + track.ID + ":"
		for i, visit := range track.Visits {
			if i > 0 {
				text += " /"
			}
			for _, fix := range visit {
				text += fmt.Sprintf(" %g@%g,%g", float64(fix.Ms)/1000, float64(fix.X)/scale, float64(fix.Y)/scale)
			}
		}
	}
	return text
}

func wantTrace(t *testing.T, got *Trace, want string) {
	t.Helper()
	if told(got) != want {
		t.Errorf("got  %s\nwant %s", told(got), want)
	}
}

func zipped(namesAndTexts ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(namesAndTexts); i += 2 {
		member, _ := archive.Create(namesAndTexts[i])
		_, _ = member.Write([]byte(namesAndTexts[i+1]))
	}
	_ = archive.Close()
	return out.String()
}

func workbook(rows ...[]any) string {
	book := excelize.NewFile()
	for i, row := range rows {
		_ = book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row)
	}
	file, _ := book.WriteToBuffer()
	return file.String()
}

func gzipped(text string) string {
	var out bytes.Buffer
	zipper := gzip.NewWriter(&out)
	_, _ = zipper.Write([]byte(text))
	_ = zipper.Close()
	return out.String()
}

const (
	tDrive   = "4,2020-03-17 09:00:00,116.301,39.901\n4,2020-03-17 09:05:00,116.302,39.902\n8,2020-03-17 09:01:00,116.401,39.801\n"
	inTDrive = "2020-03-17 09:00:00 | 4: 0@116.301,39.901 300@116.302,39.902 | 8: 60@116.401,39.801"
	plt      = "Geolife trajectory\r\nWGS 84\r\nAltitude is in Feet\r\nReserved 3\r\n0,2,255,My Track,0,0,2,8421376\r\n0\r\n"
	gpx      = `<?xml version="1.0"?><gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><time>2001-01-01T00:00:00Z</time></metadata>` +
		`<wpt lat="1" lon="1"/><trk><name>Morning Run</name><trkseg>` +
		`<trkpt lat="47.51" lon="8.61"><ele>400</ele><time>2020-03-17T09:00:00Z</time></trkpt>` +
		`<trkpt lon="8.62" lat="47.52"><time>2020-03-17T09:00:07.5Z</time></trkpt></trkseg></trk></gpx>`
)

// The rows are made up. Only their layouts are those of the datasets.
var layouts = map[string]struct {
	files []string
	want  string
}{
	"T-Drive": {[]string{"all.txt", tDrive}, inTDrive},
	"T-Drive, a file a taxi, one of them empty": {
		[]string{"4.txt", tDrive[:74], "5.txt", "", "8.txt", tDrive[74:]}, inTDrive},
	"T-Drive, zipped":  {[]string{"t.zip", zipped("r/4.txt", tDrive[:74], "r/8.txt", tDrive[74:], "__MACOSX/r/._4.txt", "\x00\x05")}, inTDrive},
	"T-Drive, gzipped": {[]string{"t.txt.gz", gzipped(tDrive)}, inTDrive},
	"Geolife": {[]string{
		"Data/010/Trajectory/20200317090000.plt", plt + "39.901,116.301,0,150,43907.375,2020-03-17,09:00:00\r\n39.902,116.302,0,-777,43907.3750578704,2020-03-17,09:00:05\r\n",
		"Data/010/Trajectory/20200318090000.plt", plt + "39.903,116.303,0,150.5,43908.375,2020-03-18,09:00:00\r\n",
		"Data/010/labels.txt", "Start Time\tEnd Time\tTransportation Mode\r\n2020/03/17 09:00:00\t2020/03/17 09:10:00\twalk\r\n",
		"Data/011/Trajectory/20200317090100.plt", plt + "40,116.4,0,150,43907.3756944444,2020-03-17,09:01:00\r\n40.001,116.401,0,150,43907.3757,2020-03-17,09:01:02\r\n",
	}, "2020-03-17 09:00:00 | 010: 0@116.301,39.901 5@116.302,39.902 / 86400@116.303,39.903 | 011: 60@116.4,40 62@116.401,40.001"},
	"San Francisco, newest first": {[]string{
		"README", "This archive has a file for each cab.\n\nThe format is [latitude, longitude, occupancy, time], e.g.: [37.7 -122.4 0 1584435600].\n",
		"_cabs.txt", "<cab id=\"ab\" updates=\"2\"/>\n<cab id=\"cd\" updates=\"1\"/>\n",
		"new_ab.txt", "37.752 -122.392 1 1584435660\n37.751 -122.391 0 1584435600\n", "new_cd.txt", "37.761 -122.401 0 1584435630\n",
	}, "2020-03-17 09:00:00 | new_ab: 0@-122.391,37.751 60@-122.392,37.752 | new_cd: 30@-122.401,37.761"},
	"Rome": {[]string{"taxi.txt", "31;2020-03-17 09:00:00.250166+01;POINT(41.8810000000001 12.481)\n52;2020-03-17 09:00:01.25+01;POINT(41.921 12.461)\n31;2020-03-17 09:00:15.250+01;POINT(41.882 12.482)\n"},
		"2020-03-17 09:00:00.25 | 31: 0@12.481,41.881 15@12.482,41.882 | 52: 1@12.461,41.921"},
	"Shanghai Telecom": {[]string{"log.csv", "month,date,start time,end time,latitude,longitude,user id\n" +
		"202003,17,2020/3/17 9:00,2020/3/17 9:30,31.21,121.41,e1f0\n202003,17,2020/3/17 9:40,2020/3/17 9:50,31.22,121.42,e1f0\n" +
		"202003,17,2020/3/17 9:10,2020/3/17 9:20,,,aa07\n202003,17,2020/3/17 9:20,2020/3/17 9:25,31.21,121.41,aa07\n"},
		"2020-03-17 09:00:00 | e1f0: 0@121.41,31.21 1800@121.41,31.21 / 2400@121.42,31.22 3000@121.42,31.22 | aa07: 1200@121.41,31.21 1500@121.41,31.21"},
	"Shanghai Telecom with clocks and the position in one cell": {[]string{"log.csv", "month,data,start time,end time,location(latitude/lontitude),user id\n" +
		"202003,17,23:50:00,0:10:00,31.21/121.41,e1f0\n202003,18,0:20:00,0:21:00,31.22/121.42,aa07\n"},
		"2020-03-17 23:50:00 | e1f0: 0@121.41,31.21 1200@121.41,31.21 | aa07: 1800@121.42,31.22 1860@121.42,31.22"},
	"Shanghai Telecom as a workbook": {[]string{"log.xlsx", workbook(
		[]any{"month", "date", "start time", "end time", "latitude", "longitude", "user id"},
		[]any{202003, 17, time.Date(2020, 3, 17, 9, 0, 0, 0, time.UTC), time.Date(2020, 3, 17, 9, 30, 0, 0, time.UTC), 31.21, 121.41, "e1f0"})},
		"2020-03-17 09:00:00 | e1f0: 0@121.41,31.21 1800@121.41,31.21"},
	"iFogSim": {[]string{
		"edgeResources.csv", "ID,Latitude,Longitude,Level\n0,-37.8,144.9,0\n1,-37.81,144.91,1\n",
		"walk_1.csv", "Latitude,Longitude\n-37.811, 144.951\n-37.812, 144.952\n", "walk_2.csv", "Latitude,Longitude\n-37.821, 144.961\n",
	}, " | walk_1: 0@144.951,-37.811 60@144.952,-37.812 | walk_2: 0@144.961,-37.821"},
	"GPX": {[]string{"anna.gpx", gpx}, "2020-03-17 09:00:00 | anna: 0@8.61,47.51 7.5@8.62,47.52"},
	"GPX with two tracks": {[]string{"club.gpx", `<gpx><trk><name>Bo</name><trkseg><trkpt lat="1" lon="2"/><trkpt lat="3" lon="4"/></trkseg></trk>` +
		`<trk><trkseg><trkpt lat="5" lon="6"/></trkseg></trk></gpx>`}, " | Bo: 0@2,1 60@4,3 | club-2: 0@6,5"},
	"GPX with two tracks of one name": {[]string{"club.gpx", strings.Replace(gpx, "</gpx>", `<trk><name>Morning Run</name><trkseg>`+
		`<trkpt lat="5" lon="6"><time>2020-03-17T09:00:01Z</time></trkpt></trkseg></trk></gpx>`, 1)},
		"2020-03-17 09:00:00 | Morning Run: 0@8.61,47.51 7.5@8.62,47.52 | Morning Run-2: 1@6,5"},
	"pandas, with its index":   {[]string{"p.csv", ",taxi_id,date_time,longitude,latitude\n0,4,2020-03-17 09:00:00,116.301,39.901\n1,4,2020-03-17 09:05:00,116.302,39.902\n2,8,2020-03-17 09:01:00,116.401,39.801\n"}, inTDrive},
	"a German spreadsheet":     {[]string{"g.csv", "Fahrzeug;Datum;Uhrzeit;Lat;Lon\r\n4;17.03.2020;09:00;39,901;116,301\r\n4;17.03.2020;09:05;39,902;116,302\r\n8;17.03.2020;09:01;39,801;116,401\r\n"}, inTDrive},
	"names that are not known": {[]string{"f.csv", "voiture,instant,lon,lat\n4,1584435600,116.301,39.901\n4,1584435900,116.302,39.902\n8,1584435660,116.401,39.801\n"}, inTDrive},
	"ids as pandas' floats":    {[]string{"f.csv", strings.NewReplacer("4,2", "4.0,2", "8,2", "8.0,2").Replace(tDrive)}, inTDrive},
	"GeoJSON points": {[]string{"p.geojson", `{"type":"FeatureCollection","features":[` +
		`{"type":"Feature","geometry":{"type":"Point","coordinates":[8.61,47.51]},"properties":{"user":"a","time":"2020-03-17T09:00:00Z"}},` +
		`{"type":"Feature","geometry":{"type":"Point","coordinates":[8.62,47.52]},"properties":{"user":"a","time":"2020-03-17T09:00:09Z"}}]}`},
		"2020-03-17 09:00:00 | a: 0@8.61,47.51 9@8.62,47.52"},
	"a simulator's plane": {[]string{"sumo.csv", "timestep_time;vehicle_id;vehicle_x;vehicle_y\n0.00;v0;1200.5;300\n0.00;v1;10;20\n1.50;v0;1210.25;300\n"},
		" | v0: 0@1200.5,300 1.5@1210.25,300 | v1: 0@10,20"},
}

func TestLayouts(t *testing.T) {
	for name, layout := range layouts {
		t.Run(name, func(t *testing.T) {
			got, _ := read(t, Options{}, layout.files...)
			wantTrace(t, got, layout.want)
		})
	}
}

func TestSpellingsOfTime(t *testing.T) {
	for _, pair := range [][2]string{
		{"2020-03-17T09:00:00Z", "2020-03-17T10:05:00+01:00"}, {"17/03/2020 09:00", "17/03/2020 09:05"}, {"3/17/2020 9:00 AM", "3/17/2020 9:05 AM"},
		{"1584435600", "1584435900"}, {"1584435600000", "1584435900000"}, {"1584435600000000000", "1584435900000000000"}, {"1.5844356e9", "1584435900.0"},
		{"20200317090000", "20200317090500"}, {"43907.375000000", "43907.378472222"}, {"Tue Mar 17 09:00:00 +0000 2020", "Tue Mar 17 09:05:00 +0000 2020"},
	} {
		for _, header := range []string{"", "id,time,lon,lat\n"} {
			if header == "" && pair[0] == "43907.375000000" {
				continue // nothing but a name tells such days from a height
			}
			got, _ := read(t, Options{}, "t.csv", fmt.Sprintf("%s4,%s,116.301,39.901\n4,%s,116.302,39.902\n", header, pair[0], pair[1]))
			wantTrace(t, got, "2020-03-17 09:00:00 | 4: 0@116.301,39.901 300@116.302,39.902")
		}
	}
}

func TestTheOrderOfRowsAndFilesNeverMatters(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, isLog := range []bool{false, true} {
		header, rows := "user,start,lon,lat,speed\n", []string(nil)
		if isLog {
			header = "user,start,lon,lat,end\n"
		}
		for range 300 {
			at := 1_600_000_000 + 60*random.IntN(200)
			rows = append(rows, fmt.Sprintf("u%d,%d,9.%d,45.%d,%d\n", random.IntN(9), at, 1+random.IntN(5), 1+random.IntN(5), at+60*random.IntN(9)))
		}
		want, _ := read(t, Options{}, "all.csv", header+strings.Join(rows, ""))
		for range 10 {
			random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
			got, _ := read(t, Options{}, "a.csv", header+strings.Join(rows[:99], ""), "b.csv", header+strings.Join(rows[99:], ""))
			if diff := cmp.Diff(want.Tracks, got.Tracks); diff != "" || got.Log != isLog {
				t.Fatalf("log %v: %s", got.Log, diff)
			}
		}
	}
}

func TestAFileIsReadAsTheLastOnlyIfItLooksAlike(t *testing.T) {
	rows := func(format string) (text string) {
		for i := range enoughToJudge {
			text += fmt.Sprintf(format, 1584435600+i)
		}
		return text
	}
	got, _ := read(t, Options{}, "ms", rows("37.7 -122.3 0 %d000\n"), "s", rows("37.7 -122.3 0 %d\n"), "alike", rows("37.7 -122.3 1 %d\n"), "other", rows("x %d -122.3 37.7\n"))
	for _, track := range got.Tracks {
		if diff := cmp.Diff(got.Tracks[0].Visits, track.Visits); diff != "" || len(got.Tracks) != 4 {
			t.Errorf("%s: %s", track.ID, diff)
		}
	}
}

func BenchmarkReadAFileAUser(b *testing.B) {
	var all []string
	for user := range 1000 {
		var text strings.Builder
		for i := range 100 {
			fmt.Fprintf(&text, "%d,2020-03-17 09:%02d:%02d,116.3%04d,39.9%04d\n", user, i/2, i%2*30, user+i, user)
		}
		all = append(all, fmt.Sprint(user, ".txt"), text.String())
	}
	for b.Loop() {
		if _, _, err := Read(files(all...), Options{}, Settings{MostFixes: 1e6, MostUsers: 1e4, MostBytes: 1e6}); err != nil {
			b.Fatal(err)
		}
	}
}

// A connection is two fixes, so this is a million.
func BenchmarkReadAWorkbook(b *testing.B) {
	book := excelize.NewFile()
	defer book.Close()
	stream, _ := book.NewStreamWriter("Sheet1")
	_ = stream.SetRow("A1", []any{"month", "date", "start time", "end time", "latitude", "longitude", "user id"})
	for row := range 500_000 {
		day := 41791 + float64(row)/33_333
		_ = stream.SetRow(fmt.Sprint("A", row+2), []any{201406, 1, day, day + 0.01, 31 + float64(row%53)/200, 121 + float64(row%47)/200, fmt.Sprintf("e%031x", row%6000)})
	}
	_ = stream.Flush()
	file, _ := book.WriteToBuffer()
	log := files("log.xlsx", file.String())
	for b.Loop() {
		if _, _, err := Read(log, Options{}, Settings{MostFixes: 1e6, MostUsers: 1e4, MostBytes: 1 << 28}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestDayAndMonthAreAskedForUnlessADateShowsThem(t *testing.T) {
	either := "id,time,lon,lat\na,04/05/2021 08:00,9.1,45.1\n"
	_, _, err := Read(files("t.csv", either), Options{}, roomy)
	if problem, ok := errors.AsType[*importer.Problem](err); !ok || len(problem.Cures) != 2 || !strings.Contains(err.Error(), "4 May 2021 or on 5 April 2021") {
		t.Errorf("got %v; want the question", err)
	}
	for want, c := range map[string]struct {
		order cell.DateOrder
		other string
	}{"05-04": {order: cell.DayFirst}, "04-05": {order: cell.MonthFirst}, "05-04 ": {other: "13/05/2021"}, "04-05 ": {other: "05/13/2021"}} {
		all := []string{"t.csv", either}
		if c.other != "" {
			all = append(all, "later.csv", "id,time,lon,lat\nb,"+c.other+" 08:00,9.1,45.1\n")
		}
		if got, _ := read(t, Options{Dates: c.order}, all...); !strings.HasPrefix(told(got), "2021-"+want) {
			t.Errorf("%+v: %s", c, told(got))
		}
	}
}

func TestUsersAppearMoveAndLeave(t *testing.T) {
	got, notes := read(t, Options{}, "t.csv", "id,seconds,lon,lat\na,0,179.9,10\na,100,-179.9,12\na,200,-179.9,12\na,5000,1,1\na,5100,2,2\nb,150,3,3\n")
	for seconds, want := range map[int64]string{
		0: "[a [179.9 10]]", 25: "[a [179.95 10.5]]", 75: "[a [-179.95 11.5]]", 155: "[a [-179.9 12] b [3 3]]", 165: "[a [-179.9 12]]",
		201: "[]", 4999: "[]", 5050: "[a [1.5 1.5]]", 5101: "[]",
	} {
		var present []any
		for id, at := range got.At(1000*seconds, 10_000, nil) {
			present = append(present, id, at)
		}
		if fmt.Sprint(present) != want {
			t.Errorf("at %d s: %v; want %s", seconds, present, want)
		}
	}
	if !strings.Contains(notes, "1 gap of more than 15 minutes") {
		t.Error(notes)
	}
}

func TestTheLaterOfOverlappingConnectionsCounts(t *testing.T) {
	got, _ := read(t, Options{}, "t.csv", "user,start,end,lon,lat\na,0,100,1,1\na,20,30,2,2\n")
	wantTrace(t, got, " | a: 0@1,1 20@1,1 / 20@2,2 30@2,2 / 30@1,1 100@1,1")
	if servers := got.Servers(1).Servers; len(servers) != 2 || servers[0].Position != (orb.Point{1, 1}) {
		t.Errorf("the stations are %v", servers)
	}
}

func TestOptionsAndTheScenarioSettleWhatIsOpen(t *testing.T) {
	open := "a,2020-03-17 09:00,45.1,9.1,7\n"
	if _, _, err := Read(files("t.csv", open), Options{}, roomy); err == nil || !strings.Contains(err.Error(), "Both orders fit") {
		t.Errorf("got %v; want a question", err)
	}
	inMilan := roomy
	inMilan.Scenario = &sim.Scenario{Servers: []sim.Server{{Position: orb.Point{9.2, 45.4}}}}
	near, _, err := Read(files("t.csv", open), Options{}, inMilan)
	if err != nil {
		t.Fatal(err)
	}
	wantTrace(t, near, "2020-03-17 09:00:00 | a: 0@9.1,45.1")
	got, _ := read(t, Options{Order: importer.LonLat, Columns: map[Role]string{"id": "5"}}, "t.csv", open)
	wantTrace(t, got, "2020-03-17 09:00:00 | 7: 0@45.1,9.1")
	got, _ = read(t, Options{Plane: true, Unit: "min", GapSeconds: 90}, "t.csv", "id,t,x,y\na,0,1,2\na,1,3,4\na,3,5,6\n")
	wantTrace(t, got, " | a: 0@1,2 60@3,4 / 180@5,6")
}

func TestWhatIsLeftOutIsTold(t *testing.T) {
	_, notes := read(t, Options{SkipBadRows: true}, "t.txt", tDrive+"4,2020-03-17 09:06:00,0.0,0.0\n4,soon,116.3,39.9\n4,2020-03-17 09:07:00,216.3,39.9\n"+
		"4,2020-03-17 09:00:00,116.9,39.9\n", "LICENSE", "Use freely.\n")
	for _, want := range []string{"line 4: it has no position", `line 5: "soon" is no time`, "line 6: longitude 216.3", "two places at once", "LICENSE"} {
		if !strings.Contains(notes, want) {
			t.Errorf("%q is missing from %s", want, notes)
		}
	}
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	for want, all := range map[string][]File{
		`t.txt: line 4: "soon" is no time`:      files("t.txt", tDrive+"4,soon,116.3,39.9\n"),
		"no column is clearly a position":       files("t.csv", "id,time\na,2020-03-17 09:00\n"),
		"no id repeats, so it lists places":     files("t.csv", "id,lat,lon\na,1,2\nb,3,4\n"),
		`"time" holds "noon"`:                   files("t.csv", "id,time,lat,lon\na,noon,1,2\na,dusk,3,4\n"),
		"the files of one trace must be alike":  files("a.txt", tDrive, "b.csv", "lat,lon\n1,2\n"),
		"before it begins":                      files("t.csv", "user,start,end,lon,lat\na,50,10,1,1\n"),
		"is month-first, but":                   files("t.csv", "id,time,lon,lat\na,13/05/2021 8:00,1,1\na,05/14/2021 8:00,1,1\n"),
		"damaged or cut short":                  files("t.gpx", gpx[:len(gpx)-30]),
		"more than 100 years":                   files("t.csv", "id,time,lon,lat\na,1901-01-01 8:00,1,1\na,2021-01-01 8:00,1,1\n"),
		"more than 10000 fixes":                 files("t.txt", strings.Repeat(tDrive, 3400)),
		"are latitude and longitude swapped":    files("t.csv", "id,t,lat,lon\na,1,116.3,39.9\n"),
		"import waypoints as servers or users":  files("t.gpx", `<gpx><wpt lat="1" lon="1"/></gpx>`),
		"the id has more than 200 bytes, which": files("t.csv", "id,t,lat,lon\n"+strings.Repeat("a", 201)+",1,1,1\n"),
	} {
		if _, _, err := Read(all, Options{}, roomy); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}

func TestSharedFiles(t *testing.T) {
	for path, want := range map[string]string{
		"reported/trace.txt":                  "2021-05-04 08:00:00 | 7: 0@114.0571,22.5431 60@",
		"reported/extra-decimals.plt":         "2022-01-01 09:00:00 | walk: 0@139.76711,35.68121 5@",
		"ifogsim/usersLocation-melbCBD_1.csv": " | walk: 0@144.952371,-37.813493 60@",
	} {
		text, err := os.ReadFile("../../../../shared/inputs/" + path)
		if err != nil {
			t.Skip("../shared is absent")
		}
		if got, _ := read(t, Options{}, "walk.txt", string(text)); !strings.HasPrefix(told(got), want) {
			t.Errorf("%s: %.100s", path, told(got))
		}
	}
}

// Whatever is read must survive packing, and play.
func FuzzRead(f *testing.F) {
	for _, layout := range layouts {
		f.Add(layout.files[len(layout.files)-1], false)
	}
	f.Fuzz(func(t *testing.T, text string, lenient bool) {
		options := Options{}
		if lenient {
			options = Options{SkipBadRows: true, Dates: cell.DayFirst, Order: importer.LonLat}
		}
		if got, _, err := Read(files("t", text), options, roomy); err == nil {
			wantToSurvivePacking(t, got)
			play(t, got)
		}
	})
}

func TestFilesAreNamedAfterTheirFolder(t *testing.T) {
	const row = "39.98,116.31,2008-10-23 02:53:04\n"
	for _, c := range []struct{ first, second, name, owner string }{
		{"a.txt", "b.txt", "a.txt and 1 more", "file"},
		{"../a.txt", "../b.txt", "a.txt and 1 more", "file"},
		{"/data/cabs/a.txt", "/data/cabs2/b.txt", "data", "file"},
		{"Geolife/000/Trajectory/a.plt", "Geolife/001/Trajectory/b.plt", "Geolife", "folder"},
	} {
		got, notes := read(t, Options{}, c.first, row, c.second, row)
		if got.Name != c.name || !strings.Contains(notes, "each "+c.owner+" is one user") {
			t.Errorf("%s and %s are called %q, with the notes %s", c.first, c.second, got.Name, notes)
		}
	}
}
