package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
)

// KMLOf unpacks the main document of a KMZ file, which is its first. It gives nil for an archive with none.
func KMLOf(archive *zip.Reader) ([]byte, error) {
	at := slices.IndexFunc(archive.File, func(part *zip.File) bool { return strings.EqualFold(part.Name, "doc.kml") })
	if at < 0 {
		at = slices.IndexFunc(archive.File, func(part *zip.File) bool {
			return strings.EqualFold(path.Ext(part.Name), ".kml") && !strings.HasPrefix(path.Base(part.Name), "._") // macOS's notes on a file
		})
	}
	if at < 0 {
		return nil, nil
	}
	// archive/zip fails on a part that is longer than it claims.
	if archive.File[at].UncompressedSize64 > limits.KMZBytes {
		return nil, fmt.Errorf("the KMZ file unpacks to more than %s, which is the limit; save fewer places", rawfile.Size(limits.KMZBytes))
	}
	content, err := archive.File[at].Open()
	var document []byte
	if err == nil {
		defer content.Close()
		document, err = io.ReadAll(content)
	}
	if err != nil {
		return nil, fmt.Errorf("the KMZ file is damaged (%w); save it again, or as KML", err)
	}
	return document, nil
}

// XMLRoot is the name of a document's first element, or empty if the text is not XML.
func XMLRoot(text []byte) string {
	if !bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) {
		return ""
	}
	for decoder := newDecoder(text); ; {
		token, err := decoder.RawToken()
		if start, ok := token.(xml.StartElement); ok || err != nil {
			return start.Name.Local
		}
	}
}

// newDecoder reads text that is UTF-8 by now, whatever it declares.
func newDecoder(text []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	return decoder
}

// Placemarks turns KML into a list of GeoJSON features for [Points], each on the line of its
// placemark. Their properties are the name, the folder, the description and the extended data.
func Placemarks(text []byte) ([]byte, error) {
	k := kmlReader{list: []byte("["), line: 1}
	for decoder := newDecoder(text); ; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, fmt.Errorf("line %d: the KML is damaged or cut short (%.100s); save it again", syntax.Line, syntax.Msg)
		} else if errors.Is(err, io.EOF) {
			return k.finish()
		} else if err != nil {
			return nil, fmt.Errorf("line %d: the KML cannot be read (%w)", line, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if len(k.open) == limits.XMLNesting {
				return nil, fmt.Errorf("line %d: elements are nested more than %d deep, which is the limit", line, limits.XMLNesting)
			}
			k.enter(token, line)
		case xml.CharData:
			k.text = append(k.text, token...)
		case xml.EndElement:
			if k.leave(); k.place != nil && len(k.place.properties) > limits.Columns {
				return nil, tooManyColumns(line)
			}
		}
	}
}

type kmlReader struct {
	open []element
	// text is that since the last start tag.
	text  []byte
	place *placemark
	// linked says that the document points to another.
	linked bool

	list []byte
	line int
}

// element is an open tag. Its name is the attribute of that name, or a folder's title.
type element struct{ tag, name string }

type placemark struct {
	id         string
	line       int
	properties [][2]string
	points     [][]string
	polygons   [][][][]string
	// other names a geometry that is neither a point nor an area.
	other string
}

func (k *kmlReader) enter(start xml.StartElement, line int) {
	attribute := func(name string) string {
		if at := slices.IndexFunc(start.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); at >= 0 {
			return start.Attr[at].Value
		}
		return ""
	}
	k.open, k.text = append(k.open, element{start.Name.Local, attribute("name")}), k.text[:0]
	switch tag := start.Name.Local; {
	case tag == "Placemark":
		k.place = &placemark{id: attribute("id"), line: line}
	case tag == "NetworkLink":
		k.linked = true
	case k.place == nil:
	case tag == "Polygon":
		k.place.polygons = append(k.place.polygons, nil)
	case tag == "LineString" || tag == "Track" || tag == "Model":
		k.place.other = tag
	}
}

func (k *kmlReader) leave() {
	closed, parent := k.open[len(k.open)-1], &element{}
	if k.open = k.open[:len(k.open)-1]; len(k.open) > 0 {
		parent = &k.open[len(k.open)-1]
	}
	text, p := Trim(string(k.text)), k.place
	k.text = k.text[:0]
	switch {
	case closed.tag == "name" && parent.tag == "Folder":
		parent.name = text
	case p == nil:
	case closed.tag == "Placemark":
		k.write()
	case parent.tag == "Placemark" && (closed.tag == "name" || closed.tag == "description"):
		p.properties = append(p.properties, [2]string{closed.tag, text})
	case closed.tag == "SimpleData":
		p.properties = append(p.properties, [2]string{closed.name, text})
	case closed.tag == "value" && parent.tag == "Data":
		p.properties = append(p.properties, [2]string{parent.name, text})
	case closed.tag != "coordinates":
	case parent.tag == "Point":
		p.points = append(p.points, tuples(text)...)
	case parent.tag == "LinearRing" && len(p.polygons) > 0:
		p.polygons[len(p.polygons)-1] = append(p.polygons[len(p.polygons)-1], tuples(text))
	case parent.tag == "LinearRing":
		p.polygons = append(p.polygons, [][][]string{tuples(text)})
	}
}

var paddedComma = regexp.MustCompile(`\s*,\s*`)

// tuples allows the spaces beside commas that the standard forbids and Google Earth takes.
func tuples(text string) (all [][]string) {
	for tuple := range strings.FieldsSeq(paddedComma.ReplaceAllString(text, ",")) {
		numbers := strings.SplitN(tuple, ",", 4)
		if len(numbers) > 3 { // as with decimal commas: no two of these are the position
			numbers = []string{tuple}
		}
		all = append(all, numbers)
	}
	return all
}

func (k *kmlReader) write() {
	p := k.place
	k.place = nil
	for _, e := range slices.Backward(k.open) {
		if e.tag == "Folder" && e.name != "" {
			p.properties = append(p.properties, [2]string{"folder", shortTitle(e.name)})
			break
		}
	}
	if len(k.list) > 1 {
		k.list = append(k.list, ',')
	}
	k.list, k.line = append(k.list, strings.Repeat("\n", p.line-k.line)...), p.line
	k.list = append(k.list, `{"type":"Feature",`...)
	if p.id != "" {
		k.list = append(rawjson.AppendString(append(k.list, `"id":`...), p.id), ',')
	}
	kind, coordinates := cmp.Or(p.other, "missing"), any(nil)
	if len(p.points) > 0 {
		kind, coordinates = "MultiPoint", p.points
	} else if len(p.polygons) > 0 {
		kind, coordinates = "MultiPolygon", p.polygons
	}
	encoded, _ := json.Marshal(coordinates) // lists of text always encode
	k.list = fmt.Appendf(k.list, `"geometry":{"type":%q,"coordinates":%s},"properties":{`, kind, encoded)
	for i, property := range p.properties {
		if i > 0 {
			k.list = append(k.list, ',')
		}
		k.list = rawjson.AppendString(append(rawjson.AppendString(k.list, property[0]), ':'), property[1])
	}
	k.list = append(k.list, "}}"...)
}

// shortTitle bounds what a folder's title adds to each of its placemarks.
func shortTitle(title string) string { return strings.ToValidUTF8(title[:min(len(title), 100)], "") }

func (k *kmlReader) finish() ([]byte, error) {
	switch {
	case len(k.list) > 1:
		return append(k.list, ']'), nil
	case k.linked:
		return nil, errors.New("the KML file only links to another, which is not fetched; export the places themselves, and not a network link")
	}
	return nil, errors.New("the KML file holds no placemarks")
}
