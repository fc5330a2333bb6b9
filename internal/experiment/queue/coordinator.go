package queue

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"strconv"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
)

// coordinator answers workers' calls to one experiment, one call at a time.
type coordinator struct {
	table      *experiment.Table
	record     experiment.Record
	population []byte
	// chunk is the most bytes of it in one message.
	chunk func() int
	// attempts counts the claims of each unfinished run, by its number.
	attempts map[int]int
}

// answer leaves a malformed call unanswered. Its error is the record's, and ends the experiment.
func (c *coordinator) answer(call *nats.Msg) (err error) {
	var reply []byte
	name := call.Subject[strings.LastIndexByte(call.Subject, '.')+1:]
	switch name {
	case callPopulation:
		offset, malformed := strconv.Atoi(string(call.Data))
		if malformed != nil || offset < 0 || offset > len(c.population) {
			return ignore(name, fmt.Errorf("%.20q is no offset", call.Data))
		}
		reply = c.population[offset:min(offset+c.chunk(), len(c.population))]
	case callClaim:
		var claimed job
		if err := json.Unmarshal(call.Data, &claimed); err != nil {
			return ignore(name, err)
		}
		reply, err = c.claim(claimed.Task)
	case callRun:
		var run experiment.Run
		if err := json.Unmarshal(call.Data, &run); err != nil {
			return ignore(name, err)
		}
		err = c.take(run)
	}
	if err != nil {
		return err
	}
	// A worker that hears nothing drops the job, which is then queued again.
	if err := call.Respond(reply); err != nil {
		slog.Warn("cannot answer a worker", "call", name, "error", err)
	}
	return nil
}

func ignore(call string, cause error) error {
	slog.Warn("ignoring a worker's malformed call", "call", call, "error", cause)
	return nil
}

// claim lists the task's missing runs. A worker does them in order, so the
// first is the one to blame when workers keep vanishing.
func (c *coordinator) claim(task experiment.Task) ([]byte, error) {
	for {
		wanted := c.table.Missing(task.Place, task.Solvers)
		if len(wanted) == 0 {
			return json.Marshal(wanted)
		}
		number := c.table.Number(task.Place, wanted[0])
		if c.attempts[number]++; c.attempts[number] <= limits.JobAttempts {
			return json.Marshal(wanted)
		}
		cause := fmt.Errorf("%d workers began this run and none finished it", limits.JobAttempts)
		if err := c.take(task.Failure(wanted[0], cause)); err != nil {
			return nil, err
		}
	}
}

// take records a run unless another worker was first.
func (c *coordinator) take(run experiment.Run) error {
	if len(c.table.Missing(run.Place, []string{run.Solver})) == 0 {
		return nil
	}
	delete(c.attempts, c.table.Number(run.Place, run.Solver))
	return c.record(run)
}
