package queue

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats-server/v2/server"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/solver"
)

const doomedWorker = "EUA_TEST_DOOMED_WORKER"

// TestMain doubles as a worker process that sticks in its third run of "probe", says so, and waits to be killed.
func TestMain(m *testing.M) {
	url := os.Getenv(doomedWorker)
	if url == "" {
		os.Exit(m.Run())
	}
	calls := 0
	list := withProbe(algorithms.Long, func(context.Context) {
		if calls++; calls == 3 {
			fmt.Println("stuck")
			time.Sleep(time.Minute)
			os.Exit(1)
		}
	})
	broker, err := Connect(context.Background(), url, func(string) {})
	if err == nil {
		err = broker.Work(context.Background(), experiment.Machine{Algorithms: list})
	}
	panic(err)
}

// withProbe adds a solver that answers as MCF does, after calling before.
func withProbe(pace algorithms.Pace, before func(context.Context)) algorithms.List {
	solve := solver.Func(func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
		before(ctx)
		return solver.MCF{}.Solve(ctx, p, opts)
	})
	return append(algorithms.Builtin(), algorithms.Algorithm{Name: "probe", Pace: pace, New: func(algorithms.Params) solver.Solver { return solve }})
}

func plain(pace algorithms.Pace) algorithms.List { return withProbe(pace, func(context.Context) {}) }

func startServer(t *testing.T, port int, jetStream bool, changes ...func(*server.Options)) *server.Server {
	t.Helper()
	options := &server.Options{Host: "127.0.0.1", Port: port, JetStream: jetStream, StoreDir: t.TempDir(), NoSigs: true}
	for _, change := range changes {
		change(options)
	}
	s, err := server.NewServer(options)
	if err != nil {
		t.Fatal(err)
	}
	s.Start()
	t.Cleanup(func() {
		s.Shutdown()
		s.WaitForShutdown()
	})
	if !s.ReadyForConnections(time.Minute) {
		t.Fatal("the server did not start")
	}
	return s
}

// rig is a real server on loopback, and an experiment of 24 runs.
type rig struct {
	*testing.T
	server *server.Server
	url    string
	data   experiment.Population
	table  *experiment.Table
	said   chan string
}

func newRig(t *testing.T, changes ...func(*server.Options)) *rig {
	t.Parallel()
	plan, err := experiment.ReadPlan(strings.NewReader(
		`{"vary": "users", "values": [20, 60], "repeats": 4, "timeLimit": "1m", "solvers": ["random", "probe", "mcf"]}`), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	s, data := startServer(t, server.RANDOM_PORT, true, changes...), experiment.Population{Dataset: dataset.StandIn()}
	return &rig{t, s, s.ClientURL(), data, experiment.NewTable(plan, data.Origin()), make(chan string, 1000)}
}

// background runs work on a connection of its own. Wait gives its error, and stop interrupts it first.
func (r *rig) background(work func(context.Context, *Broker) error) (wait, stop func() error) {
	broker, err := Connect(r.Context(), r.url, func(message string) { r.said <- message })
	if err != nil {
		r.Fatal(err)
	}
	broker.patience = time.Second
	ctx, cancel := context.WithTimeout(r.Context(), 90*time.Second)
	wait = sync.OnceValue(func() error {
		defer broker.Close()
		return work(ctx, broker)
	})
	go func() { _ = wait() }()
	stop = func() error {
		cancel()
		return wait()
	}
	r.Cleanup(func() { _ = stop() })
	return wait, stop
}

func (r *rig) worker(list algorithms.List, workers int) (wait, stop func() error) {
	return r.background(func(ctx context.Context, b *Broker) error {
		return b.Work(ctx, experiment.Machine{Algorithms: list, Workers: workers})
	})
}

func (r *rig) experiment(pace algorithms.Pace) (wait, stop func() error) {
	return r.background(func(ctx context.Context, b *Broker) error {
		return b.Complete(ctx, r.table, r.data, plain(pace), recordOnce(r.table))
	})
}

func recordOnce(table *experiment.Table) experiment.Record {
	return func(run experiment.Run) error {
		if !table.Add(run) {
			return errors.New("a run was counted twice")
		}
		return nil
	}
}

func (r *rig) until(what string, condition func() bool) {
	r.Helper()
	for deadline := time.Now().Add(time.Minute); !condition(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			r.Fatal("waited in vain for " + what)
		}
	}
}

// expectLocalRuns waits for the experiment, and compares it with one made without a queue.
func (r *rig) expectLocalRuns(wait func() error) {
	r.Helper()
	local := experiment.NewTable(r.table.Plan, r.table.Origin)
	err := experiment.Machine{Algorithms: plain(algorithms.Long)}.Complete(r.Context(), local, r.data, recordOnce(local))
	if err := errors.Join(err, wait()); err != nil {
		r.Fatal(err)
	}
	untimed := func(table *experiment.Table) (runs []experiment.Run) {
		for _, run := range table.Rows() {
			runs = append(runs, *run)
			runs[len(runs)-1].Stats.SolveMs = 0
		}
		return runs
	}
	if diff := cmp.Diff(untimed(local), untimed(r.table)); diff != "" || local.Done() != 24 {
		r.Error(diff)
	}
}
