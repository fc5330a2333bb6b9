package queue

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
)

// pieceBytes keeps a large dataset under NATS's limit on one message.
const pieceBytes = 256 << 10

// desk answers workers' calls to one experiment, one call at a time.
type desk struct {
	table   *experiment.Table
	record  experiment.Record
	dataset []byte
	// attempts counts the claims of each unfinished run, by its number.
	attempts map[int]int
}

// answer leaves a malformed call unanswered. Its error is the record's, and ends the experiment.
func (d *desk) answer(call *nats.Msg) (err error) {
	var reply []byte
	switch call.Subject[strings.LastIndexByte(call.Subject, '.')+1:] {
	case callDataset:
		offset, malformed := strconv.Atoi(string(call.Data))
		if malformed != nil || offset < 0 || offset > len(d.dataset) {
			return nil
		}
		reply = d.dataset[offset:min(offset+pieceBytes, len(d.dataset))]
	case callClaim:
		var claimed job
		if json.Unmarshal(call.Data, &claimed) != nil {
			return nil
		}
		reply, err = d.claim(claimed.Task)
	case callRun:
		var run experiment.Run
		if json.Unmarshal(call.Data, &run) != nil {
			return nil
		}
		err = d.take(run)
	}
	if err == nil {
		_ = call.Respond(reply) // a worker that hears nothing drops the job, which is then queued again
	}
	return err
}

// claim lists the task's missing runs. A worker does them in order, so the
// first is the one to blame when workers keep vanishing.
func (d *desk) claim(task experiment.Task) ([]byte, error) {
	for {
		wanted := d.table.Missing(task.Place, task.Solvers)
		if len(wanted) == 0 {
			return json.Marshal(wanted)
		}
		number := d.table.Number(task.Place, wanted[0])
		if d.attempts[number]++; d.attempts[number] <= limits.JobAttempts {
			return json.Marshal(wanted)
		}
		cause := fmt.Errorf("%d workers began this run and none finished it", limits.JobAttempts)
		if err := d.take(task.Failure(wanted[0], cause)); err != nil {
			return nil, err
		}
	}
}

// take records a run unless another worker was first.
func (d *desk) take(run experiment.Run) error {
	if len(d.table.Missing(run.Place, []string{run.Solver})) == 0 {
		return nil
	}
	delete(d.attempts, d.table.Number(run.Place, run.Solver))
	return d.record(run)
}
