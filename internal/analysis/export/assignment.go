package export

import (
	"errors"
	"fmt"
	"io"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
)

// ReadAssignment reads the "assignment" of a result in JSON, as [sim.Question.From] takes it.
func ReadAssignment(r io.Reader) (map[string]string, error) {
	data, err := rawfile.Read(r, limits.FileBytes)
	if err == nil {
		data, _, err = rawfile.Text(data)
	}
	if err != nil {
		return nil, err
	}
	if !rawjson.Resembles(data) {
		return nil, errNoResult
	}
	root, err := rawjson.Parse(data)
	if err != nil {
		return nil, err
	}
	given := root.Get("assignment")
	if given.Kind() != rawjson.Object {
		return nil, errNoResult
	}
	assignment := map[string]string{}
	for user, server := range given.Members() {
		switch server.Kind() {
		case rawjson.Null:
		case rawjson.String:
			assignment[string(user)] = server.Text()
		case rawjson.Number: // as in a scenario, an id of digits may have lost its quotes
			assignment[string(user)] = string(rawjson.AppendCanonical(nil, server))
		default:
			return nil, fmt.Errorf("line %d: user %.40q has %s; it must be a server's id, or null for the cloud", rawjson.Line(data, server), user, server.Brief())
		}
	}
	return assignment, nil
}

var errNoResult = errors.New(`not a result, which is a JSON object whose "assignment" gives each user's server; eua solve --format json writes one`)
