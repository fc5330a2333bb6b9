package importer

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/eualab/eualab/internal/base/table"
	"github.com/eualab/eualab/internal/scenario/importer/cell"
	"github.com/eualab/eualab/sim"
)

// Role is what a column is used for. Besides the constants there is "resource:NAME",
// a server's capacity or a user's demand of that resource.
type Role string

// The roles.
const (
	Ignore    Role = "ignore"
	Keep      Role = "keep" // as a property of the person's own
	ID        Role = "id"
	Name      Role = "name"
	Latitude  Role = "lat"
	Longitude Role = "lon"
	Position  Role = "position" // both coordinates in one cell, or WKT
	Radius    Role = "radius"
	Capacity  Role = "capacity" // a list, one number for every resource, or one of several numbered columns
	Demand    Role = "demand"
	Price     Role = "price"
	Enabled   Role = "enabled"
	KindOfRow Role = "kind" // "server" or "user"

	resourcePrefix = "resource:"
)

var fixedRoles = []Role{ID, Name, Latitude, Longitude, Position, Radius, Capacity, Demand, Price, Enabled, KindOfRow, Keep, Ignore}

func resourceRole(name string) Role { return Role(resourcePrefix + name) }

func (r Role) resource() (string, bool) { return strings.CutPrefix(string(r), resourcePrefix) }

func (r Role) locates() bool { return r == Latitude || r == Longitude || r == Position }

// ParseRole also takes a role's usual column names, such as "latitude" or "cpu".
func ParseRole(text string) (Role, error) {
	role := Role(text)
	if name, ok := role.resource(); ok && strings.TrimSpace(name) != "" || slices.Contains(fixedRoles, role) {
		return role, nil
	}
	if known, ok := usualNames[strings.Join(Words(text), "")]; ok {
		return known.role, nil
	}
	return "", fmt.Errorf("%q is no role; choose from %s or resource:NAME", text, strings.Trim(fmt.Sprint(fixedRoles), "[]"))
}

// guess is a role read from a column's name. Of several columns, the lowest doubt gets the role.
type guess struct {
	role  Role
	doubt int
}

const (
	certain = iota
	likely
	possible
	remote
)

var usualNames = func() map[string]guess {
	all := map[string]guess{}
	for g, names := range map[guess]string{
		{Latitude, certain}:  "lat latitude lattitude latitud latitudine breite breitengrad breedtegraad широта 纬度 緯度 위도",
		{Longitude, certain}: "lon lng long longitude lontitude longtitude longitud longitudine lange laenge langengrad laengengrad lengtegraad долгота 经度 経度 經度 경도",
		{Latitude, possible}: "y ycoord ycoordinate coordy pointy posy ypos yposition positiony locy yloc locationy ylocation northing", {Longitude, possible}: "x xcoord xcoordinate coordx pointx posx xpos xposition positionx locx xloc locationx xlocation easting",
		{Position, likely}:   "wkt wktgeom geometry geom thegeom coordinates coordinate coords geopoint geopoint2d geolocation",
		{Position, possible}: "position location point pos loc gps geo",
		{ID, certain}:        "id", {ID, likely}: "identifier uid uuid",
		{Name, certain}: "name", {Name, likely}: "label title nom nombre nome naam 名称 名前",
		{Radius, certain}: "radius", {Radius, likely}: "range coverage coverageradius coveragerange reach rayon reichweite",
		{Capacity, certain}: "capacity capacities", {Demand, certain}: "demand demands",
		{Price, certain}: "price prices preis prix precio prezzo 价格", {Price, likely}: "rent rents rental miete loyer", {Price, possible}: "cost costs kosten",
		{Enabled, certain}: "enabled", {KindOfRow, certain}: "kind", {KindOfRow, likely}: "type role",
		{resourceRole("cpu"), certain}: "cpu cpus vcpu vcpus cores", {resourceRole("ram"), certain}: "ram memory mem",
		{resourceRole("storage"), certain}: "storage disk", {resourceRole("bandwidth"), certain}: "bandwidth bw",
	} {
		for name := range strings.FieldsSeq(names) {
			all[strings.Join(Words(name), "")] = g
		}
	}
	return all
}()

// Words splits a name at punctuation and camelCase, in lower case and without accents.
func Words(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range norm.NFKD.String(name[:min(len(name), 200)]) {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		if !unicode.Is(unicode.Mn, r) {
			spaced.WriteRune(unicode.ToLower(r))
			previous = r
		}
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

var ownerWords = map[Kind][]string{
	Servers: {"server", "servers", "site", "sites", "tower", "towers", "station", "stations", "node", "nodes", "edge", "cells", "mast", "masts", "antenna", "antennas"},
	Users:   {"user", "users", "client", "clients", "device", "devices", "person", "people", "customer", "customers", "ue"},
}

// RoleOf is what a column's name suggests in a table of users.
func RoleOf(name string) Role { return guessRole(name, Users).role }

func guessRole(name string, kind Kind) guess {
	if name == table.FeatureID {
		return guess{ID, possible}
	}
	bare, _, _ := strings.Cut(strings.ReplaceAll(name, "[", "("), "(") // without a unit in brackets
	all, parts := Words(name), Words(bare)
	if len(parts) > 1 && isUnit(parts[len(parts)-1]) {
		parts = parts[:len(parts)-1]
	}
	if OrderIn(name) != "" {
		return guess{Position, likely}
	}
	if g, known := usualNames[strings.Join(parts, "")]; known {
		return g
	}
	if g, ok := guessResource(bare, parts); ok {
		return g
	}
	if len(parts) == 2 && slices.Contains(ownerWords[kind], parts[0]) {
		if g, known := usualNames[parts[1]]; known {
			return guess{g.role, max(g.doubt, likely)}
		}
	}
	for _, word := range all {
		if g := usualNames[word]; g.doubt == certain && (g.role.locates() || g.role == Radius) {
			return guess{g.role, likely}
		}
	}
	if slices.ContainsFunc(all, func(word string) bool { return usualNames[word].role == Price }) && !slices.ContainsFunc(all, namesPartialPrice) {
		return guess{Price, remote}
	}
	return guess{role: Ignore}
}

// namesPartialPrice tells "cost per CPU" and "price id" from "monthly rent" and "price_eur".
func namesPartialPrice(word string) bool {
	_, isResource := usualNames[word].role.resource()
	return isResource || slices.Contains([]string{"id", "code", "centre", "center", "unit", "user", "gb", "mb"}, word)
}

func isUnit(word string) bool {
	return cell.Metres(word) != 0 || slices.Contains([]string{"mb", "gb", "tb", "mbps", "gbps", "ghz", "mips", "cores", "deg", "degrees"}, word)
}

// guessResource knows "capacity_gpu" and "CPU demand".
func guessResource(name string, parts []string) (guess, bool) {
	for _, vector := range []string{"capacity", "demand"} {
		if len(parts) < 2 || parts[0] != vector && parts[len(parts)-1] != vector {
			continue
		}
		rest := slices.DeleteFunc(slices.Clone(parts), func(word string) bool { return word == vector })
		resource := strings.Join(rest, " ")
		if exact, prefixed := strings.CutPrefix(name, vector+"_"); prefixed {
			resource = strings.TrimSpace(exact)
		}
		if usual, ok := usualNames[strings.Join(rest, "")].role.resource(); ok && slices.Contains(sim.DefaultResources(), usual) {
			return guess{resourceRole(usual), certain}, true
		}
		// "total capacity" and "user demand" name no resource.
		if len(rest) == 0 || slices.Contains(slices.Concat(ownerWords[Servers], ownerWords[Users], []string{"total", "max", "resource"}), resource) {
			return guess{Role(vector), likely}, true
		}
		return guess{resourceRole(resource), certain}, true
	}
	return guess{}, false
}

// OrderIn reads the order from a name such as "latlng" or "position (lon, lat)".
func OrderIn(name string) Order {
	var roles []Role
	for _, word := range Words(name) {
		if len(word) > 3 && usualNames[word[:3]].role.locates() && usualNames[word[3:]].role.locates() {
			roles = append(roles, usualNames[word[:3]].role, usualNames[word[3:]].role)
		} else if strings.HasPrefix(word, "long") && word[4:] == "lat" {
			return LonLat
		} else if role := usualNames[word].role; role == Latitude || role == Longitude {
			roles = append(roles, role)
		}
	}
	switch {
	case slices.Equal(roles, []Role{Latitude, Longitude}):
		return LatLon
	case slices.Equal(roles, []Role{Longitude, Latitude}):
		return LonLat
	}
	return ""
}

// unitInName is the length in metres of the unit in a radius column's name.
func unitInName(name string) float64 {
	for _, word := range Words(name) {
		if metres := cell.Metres(word); metres != 0 {
			return metres
		}
	}
	return 1
}
