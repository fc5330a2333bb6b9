package plugin

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
)

// process is a resident plugin's program, which answers each line of JSON with another.
type process struct {
	stdin  io.Writer
	stdout *bufio.Reader
	kill   context.CancelCauseFunc
	life   context.Context
	// over closes when the program has ended. Only then may status and stderr be read.
	over   chan struct{}
	status error
	stderr tail
}

// echo also passes on what it keeps. The program goes on if that fails.
type echo struct {
	kept *tail
	to   io.Writer
}

func (e echo) Write(data []byte) (int, error) {
	_, _ = e.to.Write(data)
	return e.kept.Write(data)
}

func startProcess(argv []string, messages io.Writer) (*process, error) {
	p := &process{over: make(chan struct{})}
	p.life, p.kill = context.WithCancelCause(context.Background())
	cmd := exec.CommandContext(p.life, argv[0], argv[1:]...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "EUA_RESIDENT=1"), echo{&p.stderr, messages}
	stdin, inErr := cmd.StdinPipe()
	stdout, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return nil, err
	}
	if err := start(cmd); err != nil {
		return nil, err
	}
	p.stdin, p.stdout = stdin, bufio.NewReader(stdout)
	go func() {
		p.status = wait(cmd)
		close(p.over)
	}()
	return p, nil
}

func (p *process) ended() bool {
	select {
	case <-p.over:
		return true
	default:
		return p.life.Err() != nil
	}
}

// ask sends a request, if there is one, and decodes the next line. After an error the process has ended.
// A limit of 0 is none; late is the error for passing it.
func (p *process) ask(request []byte, limit time.Duration, late error, answer any) error {
	if limit > 0 {
		defer time.AfterFunc(limit, func() { p.kill(late) }).Stop()
	}
	if len(request) > 0 {
		if _, err := p.stdin.Write(request); err != nil {
			return p.lost()
		}
	}
	var line []byte
	for more := true; more; {
		part, partial, err := p.stdout.ReadLine()
		if err != nil {
			return p.lost()
		}
		if line, more = append(line, part...), partial; len(line) > len(request)+limits.PluginSlackBytes {
			return p.fail(fmt.Errorf("the plugin was stopped for printing more than %d bytes", len(request)+limits.PluginSlackBytes))
		}
	}
	if err := json.Unmarshal(line, answer); err != nil {
		return p.fail(fmt.Errorf("the plugin printed %.60q, which is no answer; messages belong on standard error", line))
	}
	return nil
}

// lost explains a closed pipe.
func (p *process) lost() error {
	select {
	case <-p.over:
	case <-time.After(pipeGrace):
		return p.fail(errors.New("the plugin closed its input or output, and went on running"))
	}
	if p.status != nil {
		return p.fail(fmt.Errorf("the plugin failed (%w)", p.status))
	}
	return p.fail(errors.New("the plugin ended without an answer"))
}

// fail ends the process, and returns the first reason for doing so with the program's last words.
func (p *process) fail(reason error) error {
	p.kill(reason)
	<-p.over
	return fmt.Errorf("%w%s", context.Cause(p.life), p.stderr.quoted())
}
