package sim

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawjson"
)

// UnmarshalJSON reads a server from its GeoJSON feature. It leaves ranges to [Server.Validate].
func (s *Server) UnmarshalJSON(data []byte) error {
	return readAlone(s, data, "server", (*reader).server)
}

// UnmarshalJSON reads a user from its GeoJSON feature. It leaves ranges to [User.Validate].
func (u *User) UnmarshalJSON(data []byte) error { return readAlone(u, data, "user", (*reader).user) }

func readAlone[F any](into *F, data []byte, want string, read func(*reader) (F, error)) error {
	feature, err := rawjson.Parse(data)
	if err != nil {
		return err
	}
	var r reader
	kind, err := r.open(feature)
	if err == nil && kind != nil && !kind.Is(want) {
		err = fmt.Errorf("kind is %s; it must be %q", kind.Brief(), want)
	}
	var result F
	if err == nil {
		result, err = read(&r)
	}
	if err == nil {
		*into = result
		return nil
	}
	if id := feature.Get("id"); id != nil {
		want += " " + id.Brief()
	}
	return fmt.Errorf("%s: %w", want, err)
}

func (r *reader) addFeature(feature rawjson.Value) error {
	kind, err := r.open(feature)
	switch {
	case err != nil:
		return err
	case kind.Is("user"):
		return r.addUser(rawjson.Offset(r.document, feature))
	case kind.Is("server"):
		return r.addServer()
	case kind == nil:
		return errors.New(`kind is missing from its properties; it must be "server" or "user" (eua import makes a scenario of plain points)`)
	}
	return fmt.Errorf(`kind is %s; it must be "server" or "user"`, kind.Brief())
}

// idToCome stands in for a missing id, which is supplied once all the others are known.
const idToCome = "?"

func (r *reader) addServer() error {
	if len(r.scenario.Servers) == limits.Servers {
		return fmt.Errorf("the scenario has more than %d servers, which is the limit", limits.Servers)
	}
	server, err := r.server()
	if err != nil {
		return err
	}
	r.scenario.Servers = append(r.scenario.Servers, server)
	server.ID = cmp.Or(server.ID, idToCome)
	return server.Validate(r.resourcesFor(server.Capacity))
}

func (r *reader) addUser(offset int) error {
	if len(r.scenario.Users) == limits.Users {
		return fmt.Errorf("the scenario has more than %d users, which is the limit", limits.Users)
	}
	user, err := r.user()
	if err != nil {
		return err
	}
	r.makeRoomForUsers(offset)
	r.scenario.Users = append(r.scenario.Users, user)
	user.ID = cmp.Or(user.ID, idToCome)
	return user.Validate(r.resourcesFor(user.Demand))
}

// makeRoomForUsers guesses from the first thousand users how many the rest of the document holds,
// since copying a city's list as it grows would take longer than filling it.
func (r *reader) makeRoomForUsers(offset int) {
	const sample, spare = 1000, 1.05
	switch users := r.scenario.Users; {
	case len(users) == 0:
		r.firstUser = offset
	case len(users) >= sample && len(users) == cap(users):
		rest := spare * float64(len(users)) * float64(len(r.document)-offset) / float64(offset-r.firstUser)
		r.scenario.Users = slices.Grow(users, int(min(rest, float64(limits.Users-len(users)))))
	}
}

// open starts on a feature, and returns its kind.
func (r *reader) open(feature rawjson.Value) (kind rawjson.Value, err error) {
	if feature.Kind() != rawjson.Object {
		return nil, fmt.Errorf("it is %s; it must be a GeoJSON feature", feature.Brief())
	}
	r.feature.load(feature)
	if given := r.feature.take("type"); given != nil && !given.Is("Feature") {
		return nil, fmt.Errorf(`type is %s; it must be "Feature"`, given.Brief())
	}
	r.properties.load(r.feature.take("properties"))
	if r.properties.peek("kind") == nil {
		r.properties.lowerCase("kind", "id", "name", "radius", "capacity", "enabled", "demand")
	}
	if r.onPlane {
		r.properties.take("x")
		r.properties.take("y")
	}
	return r.properties.take("kind"), nil
}

func (r *reader) server() (s Server, err error) {
	if s.ID, s.Name, err = r.identity(); err != nil {
		return s, err
	}
	if s.Position, s.foreign, err = r.position(); err != nil {
		return s, err
	}
	radius, isNumber := r.properties.take("radius"), false
	if s.Radius, isNumber = readNumber(radius); !isNumber {
		return s, fmt.Errorf("radius is %s; it must be a finite number of metres", radius.Brief())
	}
	if s.Capacity, err = r.readAmounts("capacity", r.properties.take("capacity")); err != nil {
		return s, err
	}
	enabled, err := readEnabled(r.properties.take("enabled"))
	if err != nil {
		return s, err
	}
	s.Off = !enabled
	r.properties.dropBlank("demand")
	s.Extra, err = r.rest(&r.properties)
	return s, err
}

func (r *reader) user() (u User, err error) {
	if u.ID, u.Name, err = r.identity(); err != nil {
		return u, err
	}
	if u.Position, u.foreign, err = r.position(); err != nil {
		return u, err
	}
	if u.Demand, err = r.readAmounts("demand", r.properties.take("demand")); err != nil {
		return u, err
	}
	r.properties.dropBlank("radius", "capacity", "enabled")
	u.Extra, err = r.rest(&r.properties)
	return u, err
}

func (r *reader) identity() (id, name string, err error) {
	given := r.feature.take("id")
	if blank(given) {
		given = r.properties.take("id") // where GDAL, and so QGIS, moves it
	}
	if id, err = readText("id", given); err != nil {
		return "", "", err
	}
	name, err = readText("name", r.properties.take("name"))
	return id, name, err
}

func (r *reader) position() (at orb.Point, foreign *foreignParts, err error) {
	geometry := r.feature.take("geometry")
	if geometry.Kind() != rawjson.Object {
		return at, nil, fmt.Errorf("geometry is %s; it must be a Point", geometry.Brief())
	}
	r.geometry.load(geometry)
	kind, coordinates := r.geometry.take("type"), r.geometry.take("coordinates")
	if !kind.Is("Point") {
		// GIS tools promote points to MultiPoints of one.
		if coordinates = onlyElement(coordinates); coordinates == nil || !kind.Is("MultiPoint") {
			return at, nil, fmt.Errorf("its geometry's type is %s; it must be a single Point", kind.Brief())
		}
	}
	numbers, _ := r.readNumbers(coordinates)
	if len(numbers) < 2 {
		return at, nil, fmt.Errorf("coordinates is %s; it must be two numbers, [longitude, latitude]", coordinates.Brief())
	}
	members, err := r.rest(&r.feature)
	if err != nil {
		return at, nil, err
	}
	geometryMembers, err := r.rest(&r.geometry)
	if len(numbers) > 2 || members != nil || geometryMembers != nil {
		foreign = &foreignParts{members, geometryMembers, slices.Clone(numbers[2:]), orb.Point(numbers)}
	}
	return orb.Point{numbers[0], numbers[1]}, foreign, err
}

func onlyElement(list rawjson.Value) (only rawjson.Value) {
	for element := range list.Elements() {
		if only != nil {
			return nil
		}
		only = element
	}
	return only
}
