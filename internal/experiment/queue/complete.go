package queue

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

const (
	// batch is the most jobs that an experiment queues in a lane at once.
	batch = 5000
	// lonelyAfter is how long jobs lie untouched before the experiment says so.
	lonelyAfter = 2 * time.Second
)

// dispatch is one sitting of an experiment.
type dispatch struct {
	*Broker
	id    string
	table *experiment.Table
	data  *dataset.Dataset
}

// lane is the solvers whose runs go into one job.
type lane struct {
	name    string
	solvers []string
	// attended is when a worker last held one of the lane's jobs, and told whether its absence has been reported.
	attended time.Time
	told     bool
}

// Complete has workers do the runs that the table lacks. Record must add each to the table.
func (b *Broker) Complete(ctx context.Context, table *experiment.Table, data *dataset.Dataset, list algorithms.List, record experiment.Record) error {
	encoded, err := json.Marshal(data)
	if err != nil {
		return err
	}
	d := dispatch{Broker: b, id: rand.Text(), table: table, data: data}
	calls := make(chan *nats.Msg, 4096)
	subscription, err := b.conn.ChanSubscribe(callsPrefix+d.id+".*", calls)
	if err != nil {
		return err
	}
	defer func() { _ = subscription.Unsubscribe() }()

	feeding, stop := context.WithCancelCause(ctx)
	fed := make(chan struct{})
	go func() {
		defer close(fed)
		stop(d.feed(feeding, lanesOf(table.Plan.Solvers, list)))
	}()
	defer func() {
		stop(nil)
		<-fed
		d.withdraw(ctx)
	}()

	front := desk{table: table, record: record, dataset: encoded, attempts: map[int]int{}}
	for table.Done() < table.Plan.Runs() {
		select {
		case call := <-calls:
			if err := front.answer(call); err != nil {
				return err
			}
		case <-feeding.Done():
			return context.Cause(feeding)
		}
	}
	return nil
}

func lanesOf(solvers []string, list algorithms.List) map[string]*lane {
	lanes := map[string]*lane{}
	for _, solver := range solvers {
		algorithm, _ := list.Find(solver) // the plan has been checked
		name := laneOf(algorithm)
		if lanes[name] == nil {
			lanes[name] = &lane{name: name, attended: time.Now()}
		}
		lanes[name].solvers = append(lanes[name].solvers, solver)
	}
	return lanes
}

// errUndrawable marks the one failure of feeding that waiting does not mend.
var errUndrawable = errors.New("cannot draw an instance")

// feed keeps the lanes supplied until ctx ends.
func (d dispatch) feed(ctx context.Context, lanes map[string]*lane) error {
	complaint := ""
	for {
		for _, l := range lanes {
			err := d.supply(ctx, l)
			if errors.Is(err, errUndrawable) || d.conn.IsClosed() {
				return errors.Join(err, d.conn.LastError())
			}
			if err != nil && ctx.Err() == nil && d.conn.IsConnected() && err.Error() != complaint {
				complaint = err.Error()
				d.log("The queue has trouble, and is tried again: " + complaint)
			}
		}
		if !pause(ctx) {
			return ctx.Err()
		}
	}
}

// supply queues a lane's missing runs once none of the experiment's jobs are left in it.
func (d dispatch) supply(ctx context.Context, l *lane) error {
	subject := jobsPrefix + l.name + "." + d.id
	queued, held, err := d.inspect(ctx, l.name, subject)
	if err != nil {
		return err
	}
	if held > 0 || queued == 0 {
		l.attended, l.told = time.Now(), false
	} else if !l.told && time.Since(l.attended) > lonelyAfter {
		l.told = true
		d.log(waitingFor(l.name))
	}
	if queued > 0 {
		return nil
	}
	for task := range d.table.Pending(l.solvers) {
		if queued++; queued > batch {
			break
		}
		scenario, err := task.Recipe.Draw(d.data)
		if err != nil {
			return fmt.Errorf("%w: %w", errUndrawable, err)
		}
		payload, _ := json.Marshal(job{Experiment: d.id, Task: task, Digest: digest(scenario)}) // a checked plan encodes
		publishing, cancel := context.WithTimeout(ctx, callTime)
		_, err = d.js.Publish(publishing, subject, payload)
		if cancel(); err != nil {
			return err
		}
	}
	return nil
}

func waitingFor(lane string) string {
	if name, plugin := strings.CutPrefix(lane, pluginLane); plugin {
		return fmt.Sprintf("Waiting for a worker that has the plugin: eua worker --nats URL --plugin %s=COMMAND", name)
	}
	return "Waiting for a worker: eua worker --nats URL"
}
