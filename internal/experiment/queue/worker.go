package queue

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/scenario/dataset"
)

var errOtherInstances = errors.New("this worker draws other instances than the experiment does; run the same version of eua on both")

type worker struct {
	*Broker
	machine experiment.Machine
	lanes   []string

	mu sync.Mutex
	// datasets holds those of the latest experiments, by their ids.
	datasets map[string]*dataset.Dataset
}

// Work does the jobs of any experiment that the machine has the solvers for, until ctx ends.
func (b *Broker) Work(ctx context.Context, machine experiment.Machine) error {
	w := &worker{Broker: b, machine: machine, datasets: map[string]*dataset.Dataset{}}
	for _, algorithm := range machine.Algorithms {
		if name := laneOf(algorithm); !slices.Contains(w.lanes, name) {
			w.lanes = append(w.lanes, name)
		}
	}
	group, ctx := errgroup.WithContext(ctx)
	for range max(1, machine.Workers) {
		group.Go(func() error { return w.serve(ctx) })
	}
	return group.Wait()
}

// serve takes a job only when it can begin it, so that none waits behind a long one.
func (w *worker) serve(ctx context.Context) error {
	for ctx.Err() == nil {
		if w.conn.IsClosed() {
			return errors.Join(errors.New("the NATS server has closed the connection"), w.conn.LastError())
		}
		idle := true
		for _, lane := range w.lanes {
			asking, cancel := context.WithTimeout(ctx, callTime)
			consumer, err := w.js.Consumer(asking, streamName, lane)
			if cancel(); err != nil {
				continue // no experiment has used the lane, or the server is away
			}
			jobs, err := consumer.FetchNoWait(1)
			if err != nil {
				continue
			}
			for message := range jobs.Messages() {
				idle = false
				if err := w.handle(ctx, message, consumer.CachedInfo().Config.AckWait); err != nil {
					return err
				}
			}
		}
		if idle {
			pause(ctx)
		}
	}
	return nil
}

// handle keeps hold of a job while it is done. An acknowledgement that gets lost only brings the job back.
func (w *worker) handle(ctx context.Context, message jetstream.Msg, patience time.Duration) error {
	done := make(chan error, 1)
	go func() { done <- w.do(ctx, message.Data()) }()
	heartbeat := time.NewTicker(patience / 4)
	defer heartbeat.Stop()
	for {
		select {
		case <-heartbeat.C:
			_ = message.InProgress()
		case err := <-done:
			if errors.Is(err, errOtherInstances) {
				_ = message.Nak()
				return err
			}
			if err != nil && ctx.Err() != nil {
				_ = message.Nak()
			} else {
				// Also after an error: the job's experiment is gone, or will queue it again.
				_ = message.Ack()
			}
			return nil
		}
	}
}

func (w *worker) do(ctx context.Context, payload []byte) error {
	var j job
	if err := json.Unmarshal(payload, &j); err != nil {
		return err
	}
	data, err := w.dataset(ctx, j.Experiment)
	if err != nil {
		return err
	}
	scenario, err := j.Recipe.Draw(data)
	if err != nil || digest(scenario) != j.Digest {
		return errors.Join(errOtherInstances, err)
	}
	wanted, err := w.call(ctx, j.Experiment, callClaim, payload)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(wanted, &j.Solvers); err != nil {
		return err
	}
	return w.machine.Do(ctx, j.Task, scenario, func(run experiment.Run) error {
		encoded, err := json.Marshal(run)
		if err == nil {
			_, err = w.call(ctx, j.Experiment, callRun, encoded)
		}
		return err
	})
}

func (w *worker) call(ctx context.Context, id, name string, payload []byte) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, callTime)
	defer cancel()
	reply, err := w.conn.RequestWithContext(ctx, callsPrefix+id+"."+name, payload)
	if err != nil {
		return nil, err
	}
	return reply.Data, nil
}

// keptDatasets bounds a long-lived worker's memory.
const keptDatasets = 8

// dataset fetches the positions from the experiment itself.
func (w *worker) dataset(ctx context.Context, id string) (*dataset.Dataset, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if data := w.datasets[id]; data != nil {
		return data, nil
	}
	var encoded []byte
	for more := true; more; {
		piece, err := w.call(ctx, id, callDataset, []byte(strconv.Itoa(len(encoded))))
		if err != nil {
			return nil, err
		}
		encoded, more = append(encoded, piece...), len(piece) == pieceBytes
	}
	data := new(dataset.Dataset)
	if err := json.Unmarshal(encoded, data); err != nil {
		return nil, err
	}
	if len(w.datasets) >= keptDatasets {
		clear(w.datasets)
	}
	w.datasets[id] = data
	w.log(fmt.Sprintf("Working for an experiment on dataset %s.", experiment.OriginOf(data).Name()))
	return data, nil
}
