package plugin

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

const answerShape = `{"assignment": {"USER": "SERVER" or null, ...}}`

// DecodeAnswer reads a result's "assignment". Whether it obeys the rules is for the validator.
func DecodeAnswer(s *sim.Scenario, output []byte) (solver.Allocation, error) {
	output, _, err := rawfile.Text(output) // on Windows, programs print UTF-16 or a code page
	if err != nil {
		return nil, fmt.Errorf("the answer cannot be read: %w", err)
	}
	output = bytes.TrimSpace(output)
	if len(output) == 0 {
		return nil, errors.New("the answer is empty; expected " + answerShape)
	}
	var answer struct{ Assignment json.RawMessage }
	err = json.Unmarshal(output, &answer)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("the answer is not one JSON value (%w, near %.60q)%s",
			err, output[max(0, syntax.Offset-20):], cmp.Or(rawjson.Hint(output, syntax.Offset), "; messages belong on standard error"))
	}
	if err != nil || !bytes.HasPrefix(answer.Assignment, []byte("{")) {
		return nil, fmt.Errorf("the answer is %.60q; expected %s", output, answerShape)
	}
	return decodeAssignment(s, answer.Assignment)
}

// decodeAssignment goes member by member, as a map would hide a user that is named twice.
func decodeAssignment(s *sim.Scenario, object json.RawMessage) (solver.Allocation, error) {
	users, servers := make(map[string]int, len(s.Users)), make(map[string]int, len(s.Servers))
	for i := range s.Users {
		users[s.Users[i].ID] = i
	}
	for i := range s.Servers {
		servers[s.Servers[i].ID] = i
	}
	allocation, named := solver.NewAllocation(len(s.Users)), make([]bool, len(s.Users))
	decoder := json.NewDecoder(bytes.NewReader(object))
	_, _ = decoder.Token() // the opening brace; the object is known to be well formed
	for decoder.More() {
		key, _ := decoder.Token()
		userID, _ := key.(string)
		user, known := users[userID]
		if !known {
			return nil, fmt.Errorf("the answer assigns user %.60q, who is not in the scenario", userID)
		}
		if named[user] {
			return nil, fmt.Errorf("the answer assigns user %q twice", userID)
		}
		named[user] = true
		var serverID *string
		if decoder.Decode(&serverID) != nil {
			return nil, fmt.Errorf("the answer gives user %q neither a server's id, as a string, nor null", userID)
		}
		if serverID == nil {
			continue
		}
		if allocation[user], known = servers[*serverID]; !known {
			return nil, fmt.Errorf("the answer puts user %q on server %.60q, which is not in the scenario", userID, *serverID)
		}
	}
	if missing := slices.Index(named, false); missing >= 0 {
		return nil, fmt.Errorf("the answer leaves out user %q; null sends a user to the cloud", s.Users[missing].ID)
	}
	return allocation, nil
}
