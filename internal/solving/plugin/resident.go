package plugin

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// resident is a program that stays alive, so that a model loads once. Solves take
// turns on its one process. Neither their wait nor its start counts as their time.
type resident struct {
	argv []string
	// messages gets the program's standard error as it comes, such as a model's progress in loading.
	messages io.Writer
	// idle holds the process between solves, or nil if the next solve must start one.
	idle chan *process
}

func newResident(argv []string) *resident {
	r := &resident{argv: argv, messages: os.Stderr, idle: make(chan *process, 1)}
	r.idle <- nil
	return r
}

// solve leaves a cancelled solve to finish in the background, since stopping it would lose the model.
func (r *resident) solve(ctx context.Context, s *sim.Scenario, p *solver.Problem, seed uint64) (solver.Result, error) {
	limit := exchange.TimeLeft(ctx)
	request, err := json.Marshal(exchange.NewProblem(s, p, seed, limit))
	if err != nil {
		return solver.Result{}, err
	}
	cancelled, stop := onCancel(ctx)
	defer stop()
	var program *process
	select {
	case program = <-r.idle:
	case <-cancelled:
		return solver.Result{}, ctx.Err()
	}
	var answer exchange.Answer
	finished := make(chan error, 1)
	go func() {
		var err error
		if program == nil || program.ended() {
			program, err = r.start()
		}
		if err == nil {
			began := time.Now()
			err = program.ask(append(request, '\n'), limit, overrun(limit), &answer)
			answer.SolveMs = time.Since(began).Seconds() * 1000
		}
		r.idle <- program
		finished <- err
	}()
	select {
	case err = <-finished:
	case <-cancelled:
		select {
		case err = <-finished:
		case <-time.After(exchange.Grace):
			err = ctx.Err()
		}
	}
	if err != nil {
		return solver.Result{}, err
	}
	return answer.Result(len(p.Demand))
}

// start returns a process that has said that it is ready.
func (r *resident) start() (*process, error) {
	program, err := startProcess(r.argv, r.messages)
	if err != nil {
		return nil, fmt.Errorf("the plugin failed (%w)", err)
	}
	var greeting struct{ Ready bool }
	late := fmt.Errorf(`the plugin did not print {"ready": true} within %v of starting`, limits.PluginStartTime)
	if err = program.ask(nil, limits.PluginStartTime, late, &greeting); err == nil && !greeting.Ready {
		err = program.fail(errors.New(`a resident plugin's first line must be {"ready": true}`))
	}
	return program, err
}

// onCancel returns a channel that closes if ctx is cancelled, but not if its deadline passes.
func onCancel(ctx context.Context) (<-chan struct{}, func() bool) {
	cancelled := make(chan struct{})
	return cancelled, context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			close(cancelled)
		}
	})
}
