package runner

import (
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
)

// ErrPanic marks a failure that is the program's fault. Its cause and stack go to the log alone.
var ErrPanic = errors.New("internal error")

// Recover turns a panic into an error when it is deferred, so that it ends only the work that caused it.
func Recover(what string, err *error) {
	if cause := recover(); cause != nil {
		*err = logPanic(what, cause, string(debug.Stack()))
	}
}

// recovered is a panic that a solver caught on one of its own goroutines.
type recovered interface {
	error
	Stack() string
}

func withoutStack(what string, err error) error {
	if caught, ok := errors.AsType[recovered](err); ok {
		return logPanic(what, caught.Error(), caught.Stack())
	}
	return err
}

func logPanic(what string, cause any, stack string) error {
	slog.Error("panic", "in", what, "cause", cause, "stack", stack)
	return fmt.Errorf("%w in %s", ErrPanic, what)
}
