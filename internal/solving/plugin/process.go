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
	life, stop := context.WithCancel(ctx)
	defer stop()
	stdout := &boundedBuffer{limit: len(input) + limits.PluginSlackBytes, onOverflow: stop}
	var stderr tail
	cmd := exec.CommandContext(life, argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(input), stdout, &stderr

	began := time.Now()
	err := start(cmd)
	if err == nil {
		err = wait(cmd)
	}
	switch {
	case stdout.overflowed:
		return nil, fmt.Errorf("the plugin was stopped for printing more than %d bytes", stdout.limit)
	case err == nil, errors.Is(err, exec.ErrWaitDelay):
		return stdout.kept, nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return nil, fmt.Errorf("%w%s", overrun(time.Since(began)), stderr.quoted())
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, fmt.Errorf("the plugin failed (%w)%s", err, stderr.quoted())
}

// overrun is no [context.DeadlineExceeded]: callers take that for an ordinary stop, and this is a fault.
func overrun(after time.Duration) error {
	return fmt.Errorf("the plugin did not finish within the time limit and was stopped after %v", after.Round(10*time.Millisecond))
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
