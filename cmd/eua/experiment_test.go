package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/eualab/eualab/cmd/internal/startup"
)

// experimentFolder runs commands in which DIR stands for a scratch folder.
type experimentFolder struct {
	*testing.T
	dir string
}

func (f experimentFolder) run(ctx context.Context, input, command string) (status int, out, complaints string) {
	args := strings.Fields(command)
	for i := range args {
		args[i] = strings.Replace(args[i], "DIR", f.dir, 1)
	}
	var stdout, stderr strings.Builder
	status = program().Run(ctx, args, startup.Console{In: strings.NewReader(input), Out: &stdout, Err: &stderr})
	return status, stdout.String(), stderr.String()
}

func (f experimentFolder) expect(wantStatus int, wantText, input, command string) (out, complaints string) {
	f.Helper()
	status, out, complaints := f.run(f.Context(), input, command)
	if status != wantStatus || !strings.Contains(out+complaints, wantText) {
		f.Fatalf("%s: status %d, want %d and %q:\n%s", command, status, wantStatus, wantText, complaints)
	}
	return out, complaints
}

func (f experimentFolder) runs() [][]string {
	text, _ := os.ReadFile(filepath.Join(f.dir, "runs.csv"))
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		f.Fatal(err)
	}
	return rows
}

func TestExperimentGoesOnAfterAnInterruptionAndRegeneratesRows(t *testing.T) {
	f := experimentFolder{t, t.TempDir()}
	const command = "experiment set2 --offline --solvers mcf,random --repeats 2 --seed 7 --out DIR"
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	if status, _, said := f.run(interrupted, "", command); status != 1 || !strings.Contains(said, "the same command goes on") {
		t.Fatal(status, said)
	}
	f.expect(0, "report.html", "", command+" --repeats 1")
	f.expect(0, "Keeping the 20 runs", "", command)
	if files, _ := os.ReadDir(f.dir); len(files) != 18 || len(f.runs()) != 41 {
		t.Fatalf("%d files and %d lines", len(files), len(f.runs()))
	}

	row := f.runs()[28]
	scenario, said := f.expect(0, "Row 28 is random in set2 at 70, repeat 2", "", "experiment --out DIR --row 28")
	solve := regexp.MustCompile(`eua (solve .*) FILE`).FindStringSubmatch(said)[1]
	f.expect(0, fmt.Sprintf(`"allocated":%s,"servers":%s,"serversUsed":%s,`, row[4], row[5], row[6]), scenario, solve+" --format json -")
	f.expect(0, scenario, "", "generate --offline --servers-percent 70 --seed "+row[12])
	f.expect(2, "rows are 1 to 40", "", "experiment --out DIR --row 41")

	f.expect(1, "seed 7, not 8", "", command+" --seed 8")
	f.expect(0, "done", "", command+" --seed 8 --fresh")
}

func TestExperimentListsWhatIsValidAndWritesNothing(t *testing.T) {
	f := experimentFolder{t, t.TempDir()}
	for command, want := range map[string]string{
		"set4":                   "choose from set1, set2, set3, packing",
		"":                       "choose from set1",
		"set1 --solvers mcf,opt": `"opt"; choose from mcf, optimal, greedy`,
		"set1 --repeats 0":       "from 1 to",
		"set1 --time-limit 0s":   "above 0",
		"set1 --set qoe=1":       "choose from qoe-a",
		"set1 --redo ff":         "choose from optimal",
		"set1 --reference ff":    "choose from optimal",
	} {
		f.expect(2, want, "", "experiment --offline --out DIR "+command)
	}
	f.expect(1, "choose from users, serversPercent", `{"vary": "colour"}`, "experiment - --offline --out DIR")
	f.expect(1, "needs the folder of an experiment", "", "experiment --out DIR --row 1")
	if files, _ := os.ReadDir(f.dir); len(files) > 0 {
		t.Errorf("wrote %v", files)
	}
}

func TestExperimentLeavesItsRunsToAWorker(t *testing.T) {
	broker, err := server.NewServer(&server.Options{Host: "127.0.0.1", Port: server.RANDOM_PORT, JetStream: true, StoreDir: t.TempDir(), NoSigs: true})
	if err != nil {
		t.Fatal(err)
	}
	broker.Start()
	defer broker.Shutdown()
	if !broker.ReadyForConnections(time.Minute) {
		t.Fatal("the server did not start")
	}
	working, stop := context.WithCancel(t.Context())
	status := make(chan int, 1)
	go func() {
		status <- program().Run(working, []string{"worker", "--nats", broker.ClientURL()}, startup.Console{Out: io.Discard, Err: io.Discard})
	}()
	f := experimentFolder{t, t.TempDir()}
	f.expect(0, "6 of 6 runs", `{"vary": "users", "values": [10], "repeats": 3, "solvers": ["mcf", "ff"]}`,
		"experiment - --offline --out DIR --nats "+broker.ClientURL())
	if stop(); <-status != 0 || len(f.runs()) != 7 {
		t.Errorf("the worker failed, or runs are missing: %v", f.runs())
	}
}
