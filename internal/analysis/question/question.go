// Package question is how a feature of the page asks the server about the
// scenario on its map, over the live connection.
package question

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"runtime"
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
	// Builder makes further instances within the server's memory budget; they count until the question is answered.
	Builder func() sim.Builder
	// Progress, if set, sends a partial answer of the answer's type.
	Progress func(value any)

	// describe has a typed handler fill it in, and answer nothing.
	describe *Signature
}

// NewBuilder returns a builder within the budget, or a free one where there is none.
func (s Snapshot) NewBuilder() sim.Builder {
	if s.Builder == nil {
		return sim.Builder{}
	}
	return s.Builder()
}

// Handler answers one kind of question with a value that is sent as JSON. Its
// context ends when the page withdraws the question or goes away.
type Handler func(ctx context.Context, now Snapshot, args json.RawMessage) (any, error)

// Set holds handlers by the name that the page asks for.
type Set map[string]Handler

// Typed makes a handler of a function whose arguments are decoded for it.
func Typed[Args, Answer any](answer func(context.Context, Snapshot, Args) (Answer, error)) Handler {
	return func(ctx context.Context, now Snapshot, raw json.RawMessage) (any, error) {
		if now.describe != nil {
			name := runtime.FuncForPC(reflect.ValueOf(answer).Pointer()).Name()
			*now.describe = Signature{name, reflect.TypeFor[Args](), reflect.TypeFor[Answer]()}
			return nil, nil
		}
		var args Args
		if len(raw) > 0 {
			if err := jsonerror.Decode(raw, &args); err != nil {
				return nil, fmt.Errorf("args: %w", err)
			}
		}
		return answer(ctx, now, args)
	}
}

// Signature is what the page's types are made from.
type Signature struct {
	// Function is the full name of the function that answers.
	Function     string
	Args, Answer reflect.Type
}

// Signature describes a handler that [Typed] made.
func (h Handler) Signature() (s Signature) {
	_, _ = h(context.Background(), Snapshot{describe: &s}, nil)
	return s
}
