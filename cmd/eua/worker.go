package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/experiment/queue"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

// machineFlags say how much of this machine runs may use.
type machineFlags struct {
	Workers uint16 `placeholder:"N" help:"How many runs go on at once on this machine (default: one a core)."`
}

func (f machineFlags) machine(list algorithms.List) experiment.Machine {
	return experiment.Machine{Algorithms: list, Workers: cmp.Or(int(f.Workers), runtime.GOMAXPROCS(0))}
}

type workerCommand struct {
	Nats    string       `required:"" placeholder:"URL" help:"The NATS server that the experiment uses."`
	Machine machineFlags `embed:""`
}

func (workerCommand) Help() string {
	return `A worker serves one experiment after another until it is interrupted. It needs
no dataset, and runs only the plugins that it was started with.

Examples:

  eua worker --nats nats://127.0.0.1:4222
  eua worker --nats nats://127.0.0.1:4222 --plugin "mine=python3 mine.py"`
}

func (c workerCommand) Run(ctx context.Context, console startup.Console, list algorithms.List) error {
	status := newStatusLine(console.Err)
	broker, err := queue.Connect(ctx, c.Nats, status.say)
	if err != nil {
		return err
	}
	defer broker.Close()
	machine := c.Machine.machine(list)
	status.say(fmt.Sprintf("Waiting for runs, to do %d at a time. Ctrl-C hands unfinished ones back.", machine.Workers))
	return broker.Work(ctx, machine)
}
