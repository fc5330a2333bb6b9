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
	"github.com/eualab/eualab/internal/solving/algorithms"
)

const (
	// batch is the most jobs that an experiment queues in a lane at once.
	batch = 5000
	// largestChunk is the most bytes of a population in one message.
	largestChunk = 256 << 10
	// smallestPayload holds any run, and JetStream's own answers.
	smallestPayload = 3 << 10
	// lonelyAfter is how long jobs lie untouched before the experiment says so.
	lonelyAfter = 2 * time.Second
)

// dispatch is an experiment from one start until it ends or is interrupted.
type dispatch struct {
	*Broker
	id    string
	table *experiment.Table
	from  experiment.Population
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
func (b *Broker) Complete(ctx context.Context, table *experiment.Table, from experiment.Population, list algorithms.List, record experiment.Record) error {
	encoded, err := json.Marshal(from)
	if err != nil {
		return err
	}
	d := dispatch{Broker: b, id: rand.Text(), table: table, from: from}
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

	chunk := func() int { return min(largestChunk, b.maxPayload()) }
	answering := coordinator{table: table, record: record, population: encoded, chunk: chunk, attempts: map[int]int{}}
	for table.Done() < table.Plan.Runs() {
		select {
		case call := <-calls:
			if err := answering.answer(call); err != nil {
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

// lasting marks a failure of feeding that waiting does not mend.
type lasting struct{ error }

// feed keeps the lanes supplied until ctx ends.
func (d dispatch) feed(ctx context.Context, lanes map[string]*lane) error {
	complaint := ""
	for {
		for _, l := range lanes {
			err := d.supply(ctx, l)
			if _, stop := errors.AsType[lasting](err); stop || d.conn.IsClosed() {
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
		scenario, err := d.from.Draw(task.Recipe)
		if err != nil {
			return lasting{fmt.Errorf("cannot draw an instance: %w", err)}
		}
		payload, _ := json.Marshal(job{Experiment: d.id, Task: task, Digest: digest(scenario)}) // a checked plan encodes
		if needed := max(len(payload), smallestPayload); needed > d.maxPayload() {
			return lasting{fmt.Errorf("the NATS server's max_payload is %d bytes, too few for this experiment; raise it to %d or more",
				d.conn.MaxPayload(), 2*needed)}
		}
		publishing, cancel := context.WithTimeout(ctx, callTime)
		_, err = d.js.Publish(publishing, subject, payload)
		if cancel(); isFull(err) && queued > 1 {
			return nil // the rest follow when workers have done these
		} else if err != nil {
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
