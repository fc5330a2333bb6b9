package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/scenario/importer"
)

type importCommand struct {
	Servers      []string `placeholder:"FILE" sep:"none" help:"Servers: CSV, TSV, xlsx, GeoJSON, KML, KMZ or a scenario, gzipped or not. May be repeated."`
	Users        []string `placeholder:"FILE" sep:"none" help:"Users, likewise."`
	Seed         uint64   `default:"1" help:"Seed of the radii, capacities and demands that the files lack."`
	Name         string   `help:"The scenario's name (default: the files' names)."`
	SkipBadRows  bool     `help:"Leave out rows that cannot be read, and name them, instead of stopping."`
	KeepColumns  bool     `help:"Keep columns that have no other use as properties."`
	ServersMerge bool     `help:"Make one server of those on one position."`
	outFlag
	ForServers tableFlags `embed:"" prefix:"servers-" group:"Reading --servers (detected unless given)"`
	ForUsers   tableFlags `embed:"" prefix:"users-" group:"Reading --users (detected unless given)"`
}

type tableFlags struct {
	Columns   []string `placeholder:"ROLE=COLUMN" help:"Columns by name or number, such as lat=Y,lon=X,ignore=4. Roles: id, name, lat, lon, position, radius, capacity, demand, price, cpu, ram, storage, bandwidth, resource:NAME, enabled, kind, keep, ignore."`
	Order     string   `enum:",lat-lon,lon-lat" default:"" placeholder:"ORDER" help:"Which coordinate comes first, whatever the header says: lat-lon or lon-lat."`
	Plane     bool     `help:"The positions are x and y in metres on a plane, not degrees."`
	Header    *int     `placeholder:"LINE" help:"The header's line, or 0 for none."`
	Separator string   `placeholder:"NAME" help:"comma, semicolon, tab, bar, space or one character."`
	Encoding  string   `placeholder:"NAME" help:"Such as windows-1251, shift_jis or gbk."`
	Sheet     string   `placeholder:"NAME" help:"The sheet of an xlsx file."`
}

func (importCommand) Help() string {
	return `The scenario goes to --out or standard output; how each file was understood, and what was drawn, to standard error.

Examples:

  eua import --servers towers.csv --users people.xlsx --out city.geojson
  eua import --servers square.csv --servers-plane --users square.csv --users-plane
  eua import --servers city.geojson --users trips.csv.gz --users-columns lat=start_lat,lon=start_lng`
}

func (c importCommand) Run(console startup.Console) error {
	return c.write(console, func(w io.Writer) error {
		files, err := c.load(console)
		if err != nil {
			return err
		}
		outcome, err := importer.Import(files, importer.Settings{Seed: c.Seed})
		if err != nil {
			return withCures(err, files, outcome)
		}
		printAccount(console.Err, files, outcome)
		if c.Name != "" {
			outcome.Scenario.Name = c.Name
		}
		return outcome.Scenario.Write(w)
	})
}

func (c importCommand) load(console startup.Console) (files []importer.File, err error) {
	if len(c.Servers)+len(c.Users) == 0 {
		return nil, startup.Usage(errors.New("give --servers FILE, --users FILE or both"))
	}
	contents := map[string][]byte{} // one file, or standard input, may hold both kinds
	for _, side := range []struct {
		kind  importer.Kind
		paths []string
		flags tableFlags
	}{{importer.Servers, c.Servers, c.ForServers}, {importer.Users, c.Users, c.ForUsers}} {
		options, err := side.flags.options()
		if err != nil {
			return nil, startup.Usage(fmt.Errorf("--%s-columns: %w", side.kind, err))
		}
		options.Kind, options.SkipBadRows, options.KeepColumns = side.kind, c.SkipBadRows, c.KeepColumns
		options.Merge = c.ServersMerge && side.kind == importer.Servers
		for _, path := range side.paths {
			if contents[path] == nil {
				if contents[path], err = readInput(path, console, readUnpacked); err != nil {
					return nil, err
				}
			}
			files = append(files, importer.File{Name: inputName(path), Data: contents[path], Options: options})
		}
	}
	return files, nil
}

func readUnpacked(r io.Reader) ([]byte, error) { return rawfile.Read(r, limits.FileBytes) }

func (f tableFlags) options() (importer.Options, error) {
	options := importer.Options{
		Order: importer.Order(f.Order), Plane: f.Plane, Header: f.Header, Separator: f.Separator, Encoding: f.Encoding, Sheet: f.Sheet,
		Columns: map[string]importer.Role{},
	}
	for _, pair := range f.Columns {
		name, column, found := strings.Cut(pair, "=")
		if !found || column == "" {
			return options, fmt.Errorf("%q is not ROLE=COLUMN, such as lat=Y", pair)
		}
		role, err := importer.ParseRole(name)
		if err != nil {
			return options, err
		}
		options.Columns[column] = role
	}
	return options, nil
}
