package lab

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/sim"
)

// explain words a decoding error for someone who edits the file by hand, and so goes by its lines.
func explain(data []byte, err error) error {
	breaksBefore := func(offset int) int { return bytes.Count(data[:max(0, offset)], []byte("\n")) }
	if syntax, ok := err.(*json.SyntaxError); ok { //nolint:errorlint // a wrapped one has been explained already
		return fmt.Errorf("line %d is not valid JSON: %w", 1+breaksBefore(int(syntax.Offset)-1), err)
	}
	if key, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown {
		// This reading suggests the key that was meant.
		return cmp.Or(jsonerror.Decode(withWholeNumbers(data), new(Lab)), fmt.Errorf("unknown key %s", key))
	}
	// The scenario's reader counts lines from the scenario's own start.
	var file struct{ Scenario json.RawMessage }
	if json.Unmarshal(data, &file) == nil && bytes.HasPrefix(file.Scenario, []byte("{")) {
		above := strings.Repeat("\n", breaksBefore(bytes.Index(data, file.Scenario)))
		if _, placed := sim.Read(strings.NewReader(above + string(file.Scenario))); placed != nil {
			return placed
		}
	}
	return jsonerror.Explain(err)
}
