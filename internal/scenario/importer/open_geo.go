package importer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/sim"
)

func (p *part) openJSON(text []byte) (t *Table, isJSON bool, err error) {
	if !rawjson.Resembles(text) {
		return nil, false, nil
	}
	root, err := rawjson.Parse(text)
	if err != nil {
		if list := rawjson.Sequence(text); list != nil {
			text = list
			root, err = rawjson.Parse(text)
		}
	}
	if err != nil {
		if len(p.report.Notes) > 0 {
			err = fmt.Errorf("%w; the file is not UTF-8, so it may need its encoding given", err)
		}
		return nil, true, cmp.Or(refuseJSON(text), err)
	}
	// Without its header, a file that fails as a scenario may yet be a table of areas, or one on a plane.
	if own := root.Get("eua") != nil; own || !p.file.Plane && resemblesScenario(root) {
		s := new(sim.Scenario)
		if err := s.UnmarshalJSON(text); err == nil || own {
			p.scenario, p.report.Format, p.report.Kind = s, "scenario", cmp.Or(p.file.Kind, Both)
			return nil, true, err
		}
	}
	if err := rawjson.CheckCRS(root.Get("crs")); err != nil && !p.file.Plane {
		return nil, true, &Problem{Message: err.Error() + ", or read its x and y as metres on a plane", Cures: []Cure{planeCure}}
	}
	if t, err = p.openPoints(text, root); errors.Is(err, table.ErrNoGeoJSON) {
		err = cmp.Or(refuseJSON(text), err)
	}
	return t, true, err
}

// resemblesScenario knows one whose "eua" member a GIS tool has dropped.
func resemblesScenario(root rawjson.Value) bool {
	for feature := range root.Get("features").Elements() {
		hasKind, hasVector := false, false
		for name, value := range feature.Get("properties").Members() {
			switch strings.ToLower(string(name)) {
			case "kind":
				hasKind = value.Is("server") || value.Is("user")
			case "capacity", "demand":
				hasVector = hasVector || value.Kind() == rawjson.List || value.Kind() == rawjson.String
			}
		}
		return hasKind && hasVector
	}
	return false
}

func (p *part) openKML(text []byte) (*Table, error) {
	features, err := table.Placemarks(text)
	if err != nil {
		return nil, err
	}
	root, err := rawjson.Parse(features)
	if err != nil {
		return nil, err
	}
	t, err := p.openPoints(features, root)
	if err == nil && bytes.Contains(text, []byte("NetworkLink>")) {
		p.report.warn("Its network links were not followed.")
	}
	return t, err
}

func (p *part) openPoints(text []byte, root rawjson.Value) (*Table, error) {
	p.report.Format = "points"
	names, rows, err := table.Points(text, root)
	if err != nil {
		return nil, err
	}
	head, _ := table.Head(rows, headRows) // these rows never fail
	return &Table{Names: slices.Clip(names), Rows: rows, Head: head}, nil
}
