package main

import (
	"strings"
	"testing"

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
