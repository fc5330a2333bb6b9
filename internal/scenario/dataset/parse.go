package dataset

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/table"
)

// parse reads both files; dir only serves to name them in errors.
func parse(m manifest, files contents, dir string) (*Dataset, error) {
	towers, err := parseSites(files[0])
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.Towers.in(dir), err)
	}
	users, err := parseSites(files[1])
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.Users.in(dir), err)
	}
	data := &Dataset{Towers: towers, Source: m.Credit}
	for _, user := range users {
		data.Users = append(data.Users, user.Position)
	}
	return data, nil
}

// parseSites reads a CSV file with the columns latitude, longitude and perhaps name.
func parseSites(content []byte) ([]Tower, error) {
	text, guessed, err := rawfile.Text(content)
	if err != nil {
		return nil, err
	}
	if guessed {
		return nil, errors.New("the file is in a legacy encoding; save it as UTF-8")
	}
	var header []string
	var sites []Tower
	for row, err := range table.Delimited(string(text), ',') {
		if err != nil {
			return nil, err
		}
		var site Tower
		if header == nil {
			header, err = parseHeader(row.Cells)
		} else if site, err = parseSite(header, row); err == nil {
			sites = append(sites, site)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
	}
	if len(sites) == 0 {
		return nil, errors.New("the file has no positions")
	}
	return sites, nil
}

func parseHeader(cells []string) ([]string, error) {
	header := make([]string, len(cells))
	for i, name := range cells {
		header[i] = strings.ToLower(name)
	}
	if !slices.Contains(header, "latitude") || !slices.Contains(header, "longitude") {
		return nil, errors.New(`expected comma-separated columns that include latitude and longitude ("eua import" reads other layouts)`)
	}
	return header, nil
}

func parseSite(header []string, row table.Row) (Tower, error) {
	if row.Width() > len(header) {
		return Tower{}, fmt.Errorf("%d cells under %d column names", row.Width(), len(header))
	}
	// A cell is a part of the file's text, which a name must not keep in memory.
	cell := func(column string) string { return strings.Clone(row.Cell(slices.Index(header, column))) }
	lon, lonErr := parseDegrees("longitude", cell("longitude"), 180)
	lat, latErr := parseDegrees("latitude", cell("latitude"), 90)
	if err := cmp.Or(latErr, lonErr); err != nil {
		return Tower{}, err
	}
	return Tower{Name: cell("name"), Position: rounded(orb.Point{lon, lat})}, nil
}

func parseDegrees(column, text string, limit float64) (float64, error) {
	degrees, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(degrees) || math.Abs(degrees) > limit {
		return 0, fmt.Errorf("%s %q is not a number from -%g to %g", column, text, limit, limit)
	}
	return degrees, nil
}

func rounded(p orb.Point) orb.Point { return orb.Round(p, 1e6).(orb.Point) }
