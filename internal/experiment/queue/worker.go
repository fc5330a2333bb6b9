package queue

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/eualab/eualab/internal/experiment"
)

var errOtherInstances = errors.New("this worker draws other instances than the experiment does; run the same version of eua on both")

type worker struct {
	*Broker
	machine experiment.Machine
	lanes   []string

	mu sync.Mutex
	// populations holds those of the latest experiments, by their ids.
	populations map[string]experiment.Population
}

// Work does the jobs of any experiment that the machine has the solvers for, until ctx ends.
func (b *Broker) Work(ctx context.Context, machine experiment.Machine) error {
	w := &worker{Broker: b, machine: machine, populations: map[string]experiment.Population{}}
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
				// No experiment has used the lane, or the server is away.
				if !errors.Is(err, jetstream.ErrStreamNotFound) && !errors.Is(err, jetstream.ErrConsumerNotFound) {
					slog.Debug("cannot look for jobs", "lane", lane, "error", err)
				}
				continue
			}
			jobs, err := consumer.FetchNoWait(1)
			if err != nil {
				slog.Debug("cannot fetch a job", "lane", lane, "error", err)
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
			logFailure("cannot keep hold of a job", message.InProgress())
		case err := <-done:
			if errors.Is(err, errOtherInstances) {
				logFailure("cannot hand a job back", message.Nak())
				return err
			}
			if err != nil && ctx.Err() != nil {
				logFailure("cannot hand a job back", message.Nak())
				return nil
			}
			// The job's experiment is gone, or will queue it again.
			if errors.Is(err, nats.ErrNoResponders) {
				slog.Debug("dropping a job whose experiment has ended")
			} else {
				logFailure("dropping a job", err)
			}
			logFailure("cannot acknowledge a job", message.Ack())
			return nil
		}
	}
}

func logFailure(what string, err error) {
	if err != nil {
		slog.Warn(what, "error", err)
	}
}

func (w *worker) do(ctx context.Context, payload []byte) error {
	var j job
	if err := json.Unmarshal(payload, &j); err != nil {
		return err
	}
	from, err := w.population(ctx, j.Experiment)
	if err != nil {
		return err
	}
	if err := j.Recipe.Check(from.Scenario); err != nil {
		return errors.Join(errOtherInstances, err)
	}
	scenario, err := from.Draw(j.Recipe)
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
		// A plugin's complaint may be longer than a message.
		for err == nil && len(encoded) > w.maxPayload() && len(run.Error) > 16 {
			run.Error = strings.ToValidUTF8(run.Error[:len(run.Error)/2], "") + "…"
			encoded, err = json.Marshal(run)
		}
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

// keptPopulations bounds a long-lived worker's memory.
const keptPopulations = 8

// population fetches the towers and users from the experiment itself.
func (w *worker) population(ctx context.Context, id string) (experiment.Population, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	from, known := w.populations[id]
	if known {
		return from, nil
	}
	var encoded []byte
	for {
		chunk, err := w.call(ctx, id, callPopulation, []byte(strconv.Itoa(len(encoded))))
		if err != nil {
			return from, err
		}
		if len(chunk) == 0 {
			break
		}
		encoded = append(encoded, chunk...)
	}
	if err := json.Unmarshal(encoded, &from); err != nil || from == (experiment.Population{}) {
		return from, errors.Join(errOtherInstances, err)
	}
	if len(w.populations) >= keptPopulations {
		clear(w.populations)
	}
	w.populations[id] = from
	w.log(fmt.Sprintf("Working for an experiment on %v.", from.Origin()))
	return from, nil
}
