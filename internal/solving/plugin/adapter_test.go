package plugin

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func needPython(t testing.TB) {
	if exec.Command("python3", "--version").Run() != nil {
		t.Skip("python3 is not installed")
	}
}

// adapted returns a Python file as a plugin that starts for each solve, and as a resident one.
func adapted(t testing.TB, source string) []Program {
	needPython(t)
	path := filepath.Join(t.TempDir(), "mine.py")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	argv := []string{"python3", AdapterName, path}
	return []Program{{argv: argv}, residing(t, argv...)}
}

func TestTheAdapterGivesBothKindsOfPluginTheSameProblem(t *testing.T) {
	const source = "\ufeff" + `import os
print("loading")
class Index:
    def __index__(self): return 0
def allocate(p):
    os.write(1, b"a library's chatter\n")
    seen = (p.resources, p.capacity, p.demand, p.covering, p.server_positions, p.user_positions[2], p.radius, p.server_ids, p.user_ids, p.seed)
    assert seen == (["cpu"], [[3]], [[3], [2], [1]], [[0], [0], []], [[144.96, -37.81]], [145, -37.81], [100], ["s1"], ["a", "bé", "far"], 7), seen
    assert p.time_limit_ms > 1000
    p.user_ids.clear()
    return None, Index(), -1
`
	for _, program := range adapted(t, source) {
		result, err := solveWithin(t, time.Minute, program, 7)
		if err != nil || !slices.Equal(result.Allocation, solver.Allocation{solver.Cloud, 0, solver.Cloud}) {
			t.Errorf("got %v, %v", result, err)
		}
	}
}

func TestTheAdapterNamesAFilesFaults(t *testing.T) {
	for source, want := range map[string]string{
		"def ratio(): return 1 / 0\n\ndef allocate(p):\n  ratio()": "line 1: ZeroDivisionError",
		"x = 1\ndef allocate(p:":                                   "line 2: SyntaxError",
		"def solve(p): pass":                                       "no function allocate(problem)",
		"def allocate(p): pass":                                    "allocate returned None",
		"def allocate(p): return [0]":                              "1 entries for 3 users",
		"def allocate(p): return ['s1', None, None]":               `user "a" got 's1'`,
		"def allocate(p): return [5, None, None]":                  `user "a" is on server number 5`,
		"def allocate(p): return [0, 0, None]":                     `user "bé" does not fit on server "s1"`,
	} {
		for _, program := range adapted(t, source) {
			if _, err := solveWithin(t, time.Minute, program, 1); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}

// BenchmarkOverhead times a solve of 500 users by a Python function that does nothing.
func BenchmarkOverhead(b *testing.B) {
	scenario, err := generate.Paper().Draw(dataset.StandIn())
	if err != nil {
		b.Fatal(err)
	}
	in, err := sim.NewInstance(scenario)
	if err != nil {
		b.Fatal(err)
	}
	for i, program := range adapted(b, "def allocate(p): return [None] * len(p.demand)") {
		solve := func(b *testing.B) {
			if _, err := in.Solve(b.Context(), "idle", program, solver.Options{}); err != nil {
				b.Fatal(err)
			}
		}
		b.Run([]string{"started", "resident"}[i], func(b *testing.B) {
			solve(b)
			for b.Loop() {
				solve(b)
			}
		})
	}
}
