package queue

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"net"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

func TestKillingAWorkerMidRunLosesAndRepeatsNothing(t *testing.T) {
	r := newRig(t)
	wait, _ := r.experiment(algorithms.Long)
	doomed := exec.CommandContext(t.Context(), os.Args[0])
	doomed.Env = append(os.Environ(), doomedWorker+"="+r.url)
	output, _ := doomed.StdoutPipe()
	if err := doomed.Start(); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(output).ReadString('\n')
	_, _ = doomed.Process.Kill(), doomed.Wait()
	if line != "stuck\n" || r.table.Done() != 7 {
		t.Fatalf("the worker said %q after %d runs", line, r.table.Done())
	}
	r.worker(plain(algorithms.Long), 2)
	r.worker(plain(algorithms.Long), 1)
	r.expectLocalRuns(wait)
}

func TestARunThatOutlastsTheServersPatienceStaysWithItsWorker(t *testing.T) {
	r := newRig(t)
	var calls atomic.Int32
	wait, _ := r.background(func(ctx context.Context, b *Broker) error {
		b.patience = 3 * time.Second // room for a heartbeat on a busy machine
		return b.Complete(ctx, r.table, r.data, plain(algorithms.Long), recordOnce(r.table))
	})
	r.worker(withProbe(algorithms.Long, func(context.Context) {
		if calls.Add(1) == 1 {
			time.Sleep(4 * time.Second)
		}
	}), 2)
	if r.expectLocalRuns(wait); calls.Load() != 8 {
		t.Errorf("8 runs took %d solves", calls.Load())
	}
}

func TestAPluginWaitsForAWorkerThatHasIt(t *testing.T) {
	r := newRig(t)
	r.worker(algorithms.Builtin(), 2)
	wait, _ := r.experiment(algorithms.External)
	r.until("word of the missing plugin", func() bool { return len(r.said) > 0 && strings.Contains(<-r.said, "--plugin probe=") })
	r.until("the other runs", func() bool { return r.table.Done() == 16 })
	r.worker(plain(algorithms.External), 1)
	r.expectLocalRuns(wait)
}

// stuckOnce starts a worker, and returns when it is held in its first run of the probe.
func (r *rig) stuckOnce() (release func(), stop func() error) {
	stuck, released := make(chan struct{}), make(chan struct{})
	var once sync.Once
	_, stop = r.worker(withProbe(algorithms.Long, func(ctx context.Context) {
		once.Do(func() {
			close(stuck)
			select {
			case <-released:
			case <-ctx.Done():
			}
		})
	}), 1)
	<-stuck
	return func() { close(released) }, stop
}

func TestAnyPartyMayStopAndComeBack(t *testing.T) {
	t.Parallel()
	t.Run("worker", func(t *testing.T) {
		r := newRig(t)
		wait, _ := r.experiment(algorithms.Long)
		_, stop := r.stuckOnce()
		if err := stop(); err != nil {
			t.Fatal(err)
		}
		r.worker(plain(algorithms.Long), 1)
		r.expectLocalRuns(wait)
	})
	t.Run("experiment", func(t *testing.T) {
		r := newRig(t)
		_, stop := r.experiment(algorithms.Long)
		release, _ := r.stuckOnce()
		if err := stop(); !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
		wait, _ := r.experiment(algorithms.Long)
		release()
		r.expectLocalRuns(wait)
	})
	t.Run("server", func(t *testing.T) {
		r := newRig(t)
		wait, _ := r.experiment(algorithms.Long)
		release, _ := r.stuckOnce()
		port := r.server.Addr().(*net.TCPAddr).Port
		r.server.Shutdown()
		r.server.WaitForShutdown()
		startServer(t, port, true)
		release()
		r.expectLocalRuns(wait)
	})
}

func TestADatasetLargerThanAMessageReachesWorkers(t *testing.T) {
	r := newRig(t)
	r.data.Dataset.Users = slices.Repeat(r.data.Dataset.Users, 80)
	if encoded, _ := json.Marshal(r.data); len(encoded) <= server.MAX_PAYLOAD_SIZE {
		t.Fatalf("only %d bytes", len(encoded))
	}
	wait, _ := r.experiment(algorithms.Long)
	r.worker(plain(algorithms.Long), 1)
	r.expectLocalRuns(wait)
}

func TestAWorkerRefusesAnInstanceThatItDrawsDifferently(t *testing.T) {
	r := newRig(t)
	task, _ := r.table.Plan.Row(1)
	payload, _ := json.Marshal(job{Experiment: "x", Task: task, Digest: "other"})
	w := worker{populations: map[string]experiment.Population{"x": r.data}}
	if err := w.do(t.Context(), payload); !errors.Is(err, errOtherInstances) {
		t.Error(err)
	}
}

func TestTheCoordinatorTakesARunOnceAndGivesUpOnOneThatKillsWorkers(t *testing.T) {
	r := newRig(t)
	c := coordinator{table: r.table, record: recordOnce(r.table), attempts: map[int]int{}}
	task, _ := r.table.Plan.Row(1)
	run := experiment.Run{Place: task.Place}
	run.Solver = "random"
	encoded, _ := json.Marshal(run)
	for _, data := range [][]byte{encoded, encoded, []byte("{"), []byte(`{"solver": "mcf", "repeat": 99}`)} {
		if err := c.answer(&nats.Msg{Subject: "x." + callRun, Data: data}); err != nil || r.table.Done() != 1 {
			t.Fatalf("%s: %d runs, %v", data, r.table.Done(), err)
		}
	}
	task.Solvers = r.table.Plan.Solvers
	for _, want := range append(slices.Repeat([]string{`["probe","mcf"]`}, limits.JobAttempts), `["mcf"]`) {
		if got, err := c.claim(task); string(got) != want || err != nil {
			t.Fatalf("got %s, want %s (%v)", got, want, err)
		}
	}
	if failed := r.table.Get(task.Place, "probe"); !strings.Contains(failed.Error, "none finished") {
		t.Errorf("%+v", failed)
	}
}

func TestConnectSaysWhatIsWrongAndKeepsPasswords(t *testing.T) {
	t.Parallel()
	guarded := startServer(t, server.RANDOM_PORT, true, func(o *server.Options) { o.Username, o.Password = "me", "secret" })
	for url, want := range map[string]string{
		guarded.ClientURL(): "refuses the login",
		"":                  "--nats is empty",
		startServer(t, server.RANDOM_PORT, false).ClientURL(): "no JetStream",
		"nats://me:secret@127.0.0.1:port":                     "invalid port",
		"nats://127.0.0.1:port":                               "invalid port",
		"nats://me:secret/x@127.0.0.1:1":                      "write / as %2F",
		"nats://me:12/secret@127.0.0.1:1":                     "write / as %2F",
		"me:secret#x@127.0.0.1:1":                             "# as %23",
		"nats://me:secret,x@127.0.0.1:1":                      "a comma as %2C",
		"nats://me:x%secret@127.0.0.1:1":                      "% as %25",
	} {
		_, err := Connect(t.Context(), url, func(string) {})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q: %v", url, err)
		}
	}
}
