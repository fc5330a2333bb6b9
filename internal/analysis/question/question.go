// Package question is how a feature of the page asks the server about the
// scenario on its map, over the live connection.
package question

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// Snapshot is a connection's state with every edit sent before the question. It is only to be read.
type Snapshot struct {
	*sim.Instance
	// Result is the chosen algorithm's answer so far. It is nil if the algorithm failed.
	Result *sim.Result
	Choice runner.Choice
	Runner *runner.Runner
	// Memory lasts as long as the connection, for features that keep state between questions.
	Memory *sync.Map
}

// Handler answers one kind of question with a value that is sent as JSON. Its
// context ends when the page withdraws the question or goes away.
type Handler func(ctx context.Context, now Snapshot, args json.RawMessage) (any, error)

// Set holds handlers by the name that the page asks for.
type Set map[string]Handler

// Typed makes a handler of a function whose arguments are decoded for it.
func Typed[Args, Answer any](answer func(context.Context, Snapshot, Args) (Answer, error)) Handler {
	return func(ctx context.Context, now Snapshot, raw json.RawMessage) (any, error) {
		var args Args
		if len(raw) > 0 {
			if err := json.Unmarshal(raw, &args); err != nil {
				return nil, fmt.Errorf("args: %w", jsonerror.Explain(err))
			}
		}
		return answer(ctx, now, args)
	}
}
