package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/eualab/eualab/cmd/internal/startup"
)

func TestSimulateCommand(t *testing.T) {
	run := func(in, args string) (out, problem string, status int) {
		var stdout, stderr strings.Builder
		status = program().Run(t.Context(), strings.Fields(args), startup.Console{In: strings.NewReader(in), Out: &stdout, Err: &stderr})
		return stdout.String(), stderr.String(), status
	}
	scenario, _, _ := run("", "generate --offline --users 200")
	simulate := func(flags string) string {
		out, problem, status := run(scenario, "simulate --ticks 20 "+flags+" -")
		if status != 0 || strings.Count(out, "\n") != 22 || !strings.Contains(out, "stand-in") {
			t.Fatalf("%s: status %d, %s\n%s", flags, status, problem, out)
		}
		return out
	}
	paper := simulate("")
	if paper != simulate("--policy keep --solver mcf") || simulate("--policy afresh") != simulate("--solver mcf") {
		t.Error("the default policy is keep, and afresh with --solver")
	}
	for _, flags := range []string{
		"--seed 2", "--policy afresh", "--model streets", "--model toward --target 144.96,-37.81",
		"--speed 9", "--tick 1s", "--arrivals 60", "--stay 1m",
	} {
		if simulate(flags) == paper {
			t.Errorf("%s changed nothing", flags)
		}
	}
	for flags, want := range map[string]string{
		"--ticks=-1": "--ticks is -1", "--tick 0s": "tick is 0", "--solver best": "choose from mcf", "--time-limit 0s": "--time-limit",
		"--target 1,2": "needs --model toward", "--model toward --target 1": "two numbers", "--policy lazy": "keep",
	} {
		if out, problem, status := run(scenario, "simulate "+flags+" -"); status != 2 || out != "" || !strings.Contains(problem, want) {
			t.Errorf("%s: status %d, %s", flags, status, problem)
		}
	}
}

func TestSimulateATrace(t *testing.T) {
	dir := t.TempDir()
	scenario := `{"type":"FeatureCollection","features":[
		{"type":"Feature","geometry":{"type":"Point","coordinates":[10,50]},"properties":{"kind":"server","radius":160,"capacity":[9,9,9,9]}},
		{"type":"Feature","geometry":{"type":"Point","coordinates":[10.004,50]},"properties":{"kind":"server","radius":160,"capacity":[9,9,9,9]}}]}`
	if err := os.CopyFS(dir, fstest.MapFS{
		"cabs/a.csv": {Data: []byte("time,lat,lon\n04/05/2021 08:04,50,10.004\n04/05/2021 08:00,50,10\n")},
		"cabs/b.csv": {Data: []byte("time,lat,lon\n04/05/2021 08:01,50,10\n04/05/2021 08:02,50,10\n")},
	}); err != nil {
		t.Fatal(err)
	}
	run := func(flags ...string) (out, problem string, status int) {
		var stdout, stderr strings.Builder
		args := append([]string{"simulate", "-", "--trace", filepath.Join(dir, "cabs")}, flags...)
		status = program().Run(t.Context(), args, startup.Console{In: strings.NewReader(scenario), Out: &stdout, Err: &stderr})
		return stdout.String(), stderr.String(), status
	}
	if _, problem, status := run(); status != 1 || !strings.Contains(problem, "5 April 2021: month first: --dates month-first") {
		t.Errorf("status %d, %s", status, problem)
	}
	file := filepath.Join(dir, "series.csv")
	_, account, _ := run("--dates", "day-first", "--start", "2021-05-04 08:02", "--policy", "fewest", "--out", file)
	series, _ := os.ReadFile(file)
	if !strings.Contains(account, "2 users, 4 fixes over 4 minutes, from 4 May 2021") || !strings.Contains(string(series), "\n0,120,2,2,") || !strings.HasSuffix(string(series), "\n3,300,0,0,0,0,0,0,1,,0,true\n") {
		t.Errorf("%s%s", account, series)
	}
	if out, problem, _ := run("--dates", "day-first", "--compare"); !strings.Contains(out, "\nkeep,5,1.17,1.17,0.83,1,1,0,0,0,\nafresh,5,") || !strings.Contains(out, "\nfewest,5,") {
		t.Errorf("%s%s", problem, out)
	}
	if _, problem, status := run("--speed", "3"); status != 2 || !strings.Contains(problem, "do not go with --trace") {
		t.Errorf("status %d, %s", status, problem)
	}
}
