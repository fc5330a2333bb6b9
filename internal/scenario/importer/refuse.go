package importer

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/table"
)

const (
	formatsRead = "CSV, TSV, xlsx, GeoJSON, KML and KMZ"

	viaGDAL   = `save it as GeoJSON in QGIS, or run "ogr2ogr -t_srs EPSG:4326 points.geojson FILE"`
	viaPandas = "write the table as CSV, as with to_csv in pandas"
	viaOSM    = `export the masts as GeoJSON, with overpass-turbo's Export or "osmium export"`
	unpack    = "unpack it, and import the files in it"
)

// foreign is a format that is known and not read.
type foreign struct{ name, wayOut string }

func (f foreign) Error() string {
	return fmt.Sprintf("it is %s, which is not read; %s", f.name, f.wayOut)
}

// signatures are bytes at an offset.
var signatures = []struct {
	offset int
	mark   string
	foreign
}{
	{0, "\xd0\xcf\x11\xe0", foreign{"an old or password-protected Excel file", "save it as xlsx without a password, or as CSV"}},
	{0, "\x00\x00\x27\x0a", foreign{"part of a Shapefile", viaGDAL}},
	{68, "GPKG", foreign{"a GeoPackage", viaGDAL}},
	{0, "SQLite format 3\x00", foreign{"an SQLite database", `write the table as CSV, as with "sqlite3 -header -csv"`}},
	{0, "fgb\x03", foreign{"a FlatGeobuf file", viaGDAL}},
	{4, "\x0a\x09OSMHeader", foreign{"an OpenStreetMap PBF file", viaOSM}},
	{0, "PAR1\x15", foreign{"a Parquet file", viaPandas}},
	{0, "ARROW1\x00", foreign{"an Arrow or Feather file", viaPandas}},
	{0, "\x93NUMPY", foreign{"a NumPy array", "write it as text with numpy.savetxt"}},
	{0, "\x80\x03", foreign{"a Python pickle", viaPandas}},
	{0, "\x80\x04", foreign{"a Python pickle", viaPandas}},
	{0, "\x80\x05", foreign{"a Python pickle", viaPandas}},
	{0, "MATLAB 5.0 MAT", foreign{"a MATLAB file", "write the points as CSV with writematrix"}},
	{0, "MATLAB 7.3 MAT", foreign{"a MATLAB file", "write the points as CSV with writematrix"}},
	{0, "\x89HDF", foreign{"an HDF5 file", viaPandas}},
	{0, "%PDF-", foreign{"a PDF document", "copy its table into a spreadsheet, and save that as xlsx or CSV"}},
	{0, "7z\xbc\xaf", foreign{"a 7z archive", unpack}},
	{0, "Rar!\x1a", foreign{"a RAR archive", unpack}},
	{4, "1AY&SY", foreign{"a bzip2 file", unpack}},
	{0, "\xfd7zXZ", foreign{"an xz file", unpack}},
	{0, "\x28\xb5\x2f\xfd", foreign{"a Zstandard file", unpack}},
	{257, "ustar\x00", foreign{"a tar archive", unpack}},
	{257, "ustar  \x00", foreign{"a tar archive", unpack}},
}

func refuseBinary(data []byte) error {
	for _, s := range signatures {
		if len(data) > s.offset && bytes.HasPrefix(data[s.offset:], []byte(s.mark)) {
			return s.foreign
		}
	}
	// A dBase table starts with its version and the date of its last change.
	if len(data) > 32 && data[0] == 3 && data[2]-1 < 12 && data[3]-1 < 31 {
		return foreign{"the dBase table of a Shapefile", "open the .shp file beside it and " + viaGDAL}
	}
	return nil
}

func (p *part) refuseArchive(archive *zip.Reader) error {
	holds := func(ends ...string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return slices.Contains(ends, strings.ToLower(path.Ext(f.Name))) })
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == name })
	}
	switch {
	case holds(".shp"):
		return foreign{"a zipped Shapefile", viaGDAL}
	case holds(".npy"):
		return foreign{"an archive of NumPy arrays", "write them as text with numpy.savetxt"}
	case holds(".iwa"):
		return foreign{"a Numbers spreadsheet", "export it as xlsx or CSV"}
	case has("content.xml"):
		return foreign{"an OpenDocument file", "save it as xlsx or CSV"}
	case has("[Content_Types].xml"):
		return foreign{"an Office document but no xlsx file", "save the table as xlsx or CSV"}
	}
	p.report.Movement = holds(".plt", ".gpx", ".txt", ".csv")
	return errors.New("it is a zip archive but no xlsx or KMZ file; " + unpack)
}

var xmlFormats = map[string]foreign{
	"osm":               {"OpenStreetMap XML", viaOSM},
	"FeatureCollection": {"GML", viaGDAL},
	"Workbook":          {"an Excel 2003 XML spreadsheet", "save it as xlsx or CSV"},
	"fcd-export":        {"SUMO's floating car data in XML", "make CSV of it with SUMO's xml2csv.py"},
	"edge_devices":      {"EdgeCloudSim's edge_devices.xml", "list each datacenter's x_pos and y_pos in a CSV file, and read them as metres on a plane"},
	"graphml":           {"a GraphML network", "write its nodes' positions as CSV"},
}

var (
	markup     = regexp.MustCompile(`(?i)^\s*<(?:\?xml|!doctype|!--|html)`)
	ns2Command = regexp.MustCompile(`(?m)^\$node_\(\d+\) set [XY]_ `)
)

func (p *part) refuseText(text []byte) error {
	root := table.XMLRoot(text)
	switch known, ok := xmlFormats[root]; {
	case ok:
		return known
	case root == "gpx":
		p.report.Movement = true
		return errors.New("it is GPX, which is imported as movement; for its points alone, " + viaGDAL)
	case markup.Match(text):
		return foreign{"XML or a web page, but no KML", "save the points in one of " + formatsRead}
	case ns2Command.Match(text[:min(len(text), 4096)]):
		return foreign{"an ns-2 mobility script", "write its nodes as CSV with the columns id, x and y, and read them as metres on a plane"}
	}
	return nil
}

// jsonFormats are told by their keys alone, as some are not valid JSON.
var jsonFormats = []struct {
	keys []string
	foreign
}{
	{[]string{"attributes", "relationships", "BaseStation"}, edgeSimPy},
	{[]string{"attributes", "relationships", "EdgeServer"}, edgeSimPy},
	{[]string{"Topology", "arcs"}, foreign{"TopoJSON", viaGDAL}},
	{[]string{"attributes", "spatialReference"}, foreign{"Esri JSON", "ask the service for f=geojson, or " + viaGDAL}},
	{[]string{"elements", "osm3s"}, foreign{"Overpass's own JSON", viaOSM}},
	{[]string{"entity", "link"}, foreign{"a YAFS topology", "write its entities as CSV, with their positions"}},
	{[]string{"euaLab"}, foreign{"a lab file", "open it on the Labs page"}},
	{[]string{"vary", "values"}, foreign{"a sweep file", "open it on the Experiments page, or give it to eua experiment"}},
}

var edgeSimPy = foreign{"an EdgeSimPy dataset", `write the "coordinates" of its edge servers and users to CSV files as x and y in metres, and read them as a plane`}

// refuseJSON is asked only of a text that is not GeoJSON.
func refuseJSON(text []byte) error {
	lacks := func(key string) bool { return !bytes.Contains(text, []byte(`"`+key+`"`)) }
	for _, format := range jsonFormats {
		if !slices.ContainsFunc(format.keys, lacks) && lacks("FeatureCollection") {
			return format.foreign
		}
	}
	return nil
}
