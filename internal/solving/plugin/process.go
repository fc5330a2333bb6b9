package plugin

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
)

// pipeGrace is how long a finished plugin's own children may hold its output open.
const pipeGrace = 2 * time.Second

// run feeds the input to a new process and returns what it prints.
func run(ctx context.Context, argv []string, input []byte) ([]byte, error) {
	running, stop := context.WithCancel(ctx)
	defer stop()
	stdout := &boundedBuffer{limit: len(input) + limits.PluginSlackBytes, onOverflow: stop}
	var stderr tail
	cmd := exec.CommandContext(running, argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = bytes.NewReader(input), stdout, &stderr, pipeGrace

	began := time.Now()
	err := runWithChildren(cmd)
	switch {
	case stdout.overflowed:
		return nil, fmt.Errorf("the plugin was stopped for printing more than %d bytes", stdout.limit)
	case err == nil, errors.Is(err, exec.ErrWaitDelay):
		return stdout.kept, nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		// The context's error stays out of the chain: callers take it for an ordinary stop, and this is a fault.
		return nil, fmt.Errorf("the plugin did not finish within the time limit and was stopped after %v%s",
			time.Since(began).Round(10*time.Millisecond), stderr.quoted())
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, fmt.Errorf("the plugin failed (%w)%s", err, stderr.quoted())
}

// boundedBuffer keeps what is written to it up to a limit.
type boundedBuffer struct {
	kept       []byte
	limit      int
	overflowed bool
	onOverflow func()
}

func (b *boundedBuffer) Write(data []byte) (int, error) {
	if len(b.kept)+len(data) > b.limit {
		b.overflowed = true
		b.onOverflow()
	} else {
		b.kept = append(b.kept, data...)
	}
	return len(data), nil
}

// tail keeps the end of what is written to it, which is where a stack trace names the cause.
type tail []byte

func (t *tail) Write(data []byte) (int, error) {
	*t = append(*t, data...)
	if excess := len(*t) - limits.PluginErrorBytes; excess > 0 {
		*t = append((*t)[:0], (*t)[excess:]...)
	}
	return len(data), nil
}

func (t *tail) quoted() string {
	text := strings.TrimSpace(strings.ToValidUTF8(string(*t), ""))
	if text == "" {
		return ""
	}
	return "; it said:\n" + text
}
