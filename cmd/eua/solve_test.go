package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/sim"
)

// eua runs the program on the stand-in dataset, with arguments split at spaces.
func eua(t *testing.T, input, args string) (status int, out, errors string) {
	t.Helper()
	t.Setenv("EUA_DATA", "")
	t.Setenv("EUA_OFFLINE", "1")
	var stdout, stderr strings.Builder
	status = program().Run(t.Context(), strings.Fields(args), startup.Console{In: strings.NewReader(input), Out: &stdout, Err: &stderr})
	return status, stdout.String(), stderr.String()
}

func TestGenerateThenSolve(t *testing.T) {
	_, scenario, _ := eua(t, "", "generate --users 40 --servers-percent 20 --seed 3")
	status, out, progress := eua(t, scenario, "solve --solver optimal --time-limit 1m --format json --progress -")
	var result struct {
		sim.Summary
		Assignment map[string]*string
	}
	if err := json.Unmarshal([]byte(out), &result); err != nil || status != 0 {
		t.Fatalf("exit %d, %v: %s", status, err, progress)
	}
	if result.Stats.Servers != 25 || len(result.Assignment) != 40 || !result.Proof.Optimal || !strings.Contains(progress, "at most") {
		t.Errorf("got %+v with progress %q", result.Summary, progress)
	}
}

func TestExitStatusAndMessage(t *testing.T) {
	for _, c := range []struct {
		args   string
		status int
		want   string
	}{
		{"", 2, "NATS work queue"},
		{"solve", 2, "<file>"},
		{"solve --solver best -", 2, "choose from mcf, optimal"},
		{"solve --format xml -", 2, "geojson"},
		{"solve --time-limit 0s -", 2, "above 0"},
		{"solve --set depth=3 -", 2, `unknown setting "depth"`},
		{"generate --servers-percent 120", 2, "servers percent is 120"},
		{"solve absent.geojson", 1, "absent.geojson"},
		{"solve -", 1, "standard input: "},
	} {
		if status, out, said := eua(t, "{", c.args); status != c.status || out != "" || !strings.Contains(said, c.want) {
			t.Errorf("eua %s: exit %d, %q, %q; want %d, %q", c.args, status, out, said, c.status, c.want)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	for args, want := range map[string]string{"--help": "Examples", "solve --help": "--time-limit", "help solve": "--time-limit", "--version": "eua "} {
		if status, out, _ := eua(t, "", args); status != 0 || !strings.Contains(out, want) {
			t.Errorf("eua %s: exit %d, %q", args, status, out)
		}
	}
}
