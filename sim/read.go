package sim

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
)

// formatVersion is the newest scenario format that this release reads and the one it writes.
const formatVersion = 1

// Read loads and validates a scenario file, which may be gzipped or in UTF-16.
// It accepts what GIS tools make of one: see docs/formats.md.
func Read(r io.Reader) (*Scenario, error) {
	data, err := rawfile.Read(r, limits.FileBytes)
	if err != nil {
		return nil, err
	}
	s := new(Scenario)
	if err := s.UnmarshalJSON(data); err != nil {
		return nil, err
	}
	return s, nil
}

// UnmarshalJSON loads and validates a scenario from its GeoJSON form. On an error s stays as it was.
func (s *Scenario) UnmarshalJSON(data []byte) error {
	text, _, err := rawfile.Text(data)
	if err != nil {
		return fmt.Errorf("not a scenario: %w", err)
	}
	if len(bytes.TrimSpace(text)) > 0 && !rawjson.Resembles(text) {
		return errors.New(`not a scenario, which is GeoJSON and starts with "{"; eua import makes one of a table`)
	}
	root, err := rawjson.Parse(text)
	if err != nil {
		return err
	}
	r := reader{document: text}
	if err := r.readCollection(root); err != nil {
		return err
	}
	if err := r.scenario.Validate(); err != nil {
		return err
	}
	*s = r.scenario
	return nil
}

// reader holds what one file's features share.
type reader struct {
	document []byte
	scenario Scenario
	// extras counts the unknown members kept so far.
	extras int
	// firstUser is where the first user stands in the document.
	firstUser int
	// onPlane says that x and y only repeat the position, and are written afresh.
	onPlane bool
	// These are reused from feature to feature.
	feature, geometry, properties object
	numbers                       []float64
}

func (r *reader) readCollection(root rawjson.Value) error {
	var top object
	top.load(root)
	// A newer version may have changed anything, so it is looked at first.
	if err := r.readHeader(top.take("eua")); err != nil {
		return fmt.Errorf("eua: %w", err)
	}
	r.onPlane = r.scenario.Plane() != nil
	kind, features := top.take("type"), top.take("features")
	switch {
	case kind == nil && top.peek("assignment") != nil:
		return errors.New("this is a result, not a scenario; a result holds no positions")
	case !kind.Is("FeatureCollection"):
		return fmt.Errorf(`type is %s; a scenario is a GeoJSON "FeatureCollection"`, kind.Brief())
	case features.Kind() != rawjson.List:
		return fmt.Errorf("features is %s; it must be a list", features.Brief())
	}
	var err error
	if r.scenario.foreign, err = r.rest(&top); err != nil {
		return err
	}
	if err := rawjson.CheckCRS(top.peek("crs")); err != nil {
		return err
	}
	number := 0
	for feature := range features.Elements() {
		number++
		if err := r.addFeature(feature); err != nil {
			return fmt.Errorf("%s: %w", r.place(number, feature), err)
		}
	}
	if r.scenario.Resources == nil {
		r.scenario.Resources = DefaultResources()
	}
	supplyIDs("s", len(r.scenario.Servers), func(i int) *string { return &r.scenario.Servers[i].ID })
	supplyIDs("u", len(r.scenario.Users), func(i int) *string { return &r.scenario.Users[i].ID })
	return nil
}

func (r *reader) place(number int, feature rawjson.Value) string {
	id := feature.Get("id")
	if blank(id) {
		id = feature.Get("properties").Get("id")
	}
	if blank(id) {
		return fmt.Sprintf("feature %d (line %d)", number, rawjson.Line(r.document, feature))
	}
	return fmt.Sprintf("feature %d (id %s, line %d)", number, id.Brief(), rawjson.Line(r.document, feature))
}

func (r *reader) readHeader(value rawjson.Value) (err error) {
	if kind := value.Kind(); kind != rawjson.Object && kind != rawjson.Null {
		return fmt.Errorf("it is %s; it must be an object", value.Brief())
	}
	var header object
	header.load(value)
	if given := header.take("version"); given != nil {
		switch version, _ := given.Float(); {
		case version > formatVersion:
			return fmt.Errorf("the scenario has format version %s, which is newer than version %d that this release reads; update EUA Lab", given.Brief(), formatVersion)
		case version < 1 || version != math.Trunc(version):
			return fmt.Errorf("version is %s; it must be the number %d", given.Brief(), formatVersion)
		}
	}
	s := &r.scenario
	if s.Name, err = readText("name", header.take("name")); err != nil {
		return err
	}
	if s.Source, err = readText("source", header.take("source")); err != nil {
		return err
	}
	if s.Resources, err = readResources(header.take("resources")); err != nil {
		return err
	}
	s.foreignHeader, err = r.rest(&header)
	return err
}

// readResources returns nil if the file names none.
func readResources(list rawjson.Value) (names []string, err error) {
	if list.Kind() == rawjson.Null {
		return nil, nil
	}
	for name := range list.Elements() {
		switch {
		case name.Kind() != rawjson.String || blank(name):
			return nil, fmt.Errorf("resources holds %s; each must be a name", name.Brief())
		case slices.Contains(names, name.Text()):
			return nil, fmt.Errorf("resources holds %s twice", name.Brief())
		case len(names) == limits.Resources:
			return nil, fmt.Errorf("resources holds more than %d names, which is the limit", limits.Resources)
		}
		names = append(names, name.Text())
	}
	if names == nil {
		return nil, fmt.Errorf("resources is %s; it must be a list of 1 to %d names", list.Brief(), limits.Resources)
	}
	return names, nil
}

// resourcesFor names the resources of a file that does not, going by its first vector.
func (r *reader) resourcesFor(amounts []float64) []string {
	if r.scenario.Resources == nil {
		names := DefaultResources()
		if len(amounts) != len(names) {
			names = make([]string, len(amounts))
			for k := range names {
				names[k] = "resource" + strconv.Itoa(k+1)
			}
		}
		r.scenario.Resources = names
	}
	return r.scenario.Resources
}

// supplyIDs numbers the features that have no id by their place, passing over ids in use.
func supplyIDs(prefix string, count int, id func(int) *string) {
	var taken map[string]bool
	number := 0
	for i := range count {
		if *id(i) != "" {
			continue
		}
		if taken == nil {
			taken = map[string]bool{"": true}
			for j := range count {
				taken[*id(j)] = true
			}
		}
		for number = max(number, i); taken[*id(i)]; {
			number++
			*id(i) = prefix + strconv.Itoa(number)
		}
	}
}
