// Package export writes a result in the formats that people take away.
package export

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/eualab/eualab/sim"
)

// Write gives the result of an instance in the named format.
func Write(w io.Writer, format string, _ *sim.Instance, result *sim.Result) error {
	switch format {
	case "json":
		return json.NewEncoder(w).Encode(result)
	case "text":
		_, err := fmt.Fprintf(w, "%s: %d users on %d servers\n", result.Solver, result.Stats.Allocated, result.Stats.ServersUsed)
		return err
	}
	return fmt.Errorf("unknown format %q", format)
}
