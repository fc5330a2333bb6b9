// Command plugin measures what a plugin costs beyond its own work: all of a solve, with a Python
// file that allocates nobody. The baseline is the same file started anew for each solve.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"time"

	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/solving/plugin"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

const (
	idle = "def allocate(problem):\n    return [None] * len(problem.demand)\n"
	// instance has the paper's usual setting.
	instance = "stand-in-s050-1"
)

func main() {
	solves := flag.Int("solves", 1000, "solves of the resident plugin; the baseline gets a fiftieth")
	flag.Parse()
	if err := compare(*solves); err != nil {
		log.Fatal(err)
	}
}

func compare(solves int) error {
	in, err := draw()
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "eua-plugin")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	defer plugin.StopAll()
	if err := errors.Join(os.Chdir(folder), os.WriteFile("idle.py", []byte(idle), 0o600), os.WriteFile("adapter.py", []byte(plugin.Adapter), 0o600)); err != nil {
		return err
	}
	fmt.Printf("%d users and %d servers, from encoding the problem to the validated result\n", len(in.Scenario.Users), len(in.Scenario.Servers))
	return errors.Join(measure("--resident-plugin", in, true, solves), measure("--plugin", in, false, solves/50))
}

func draw() (*sim.Instance, error) {
	suite, _ := benchmark.Find(benchmark.StandIn1)
	b, openErr := suite.Open(nil)
	entry, err := suite.Entry(instance)
	if err = errors.Join(openErr, err); err != nil {
		return nil, err
	}
	return b.Draw(entry)
}

// measure leaves out the first solve, which starts a resident plugin.
func measure(label string, in *sim.Instance, resident bool, solves int) error {
	program, err := plugin.New("idle", "python3 adapter.py idle.py", resident)
	if err != nil {
		return err
	}
	times := make([]float64, 1+max(1, solves))
	for i := range times {
		began := time.Now()
		if _, err := in.Solve(context.Background(), "idle", program, solver.Options{}); err != nil {
			return err
		}
		times[i] = time.Since(began).Seconds() * 1000
	}
	times = slices.Sorted(slices.Values(times[1:]))
	fmt.Printf("%-18s median %.2f ms, p95 %.2f ms\n", label, times[len(times)/2], times[len(times)*95/100])
	return nil
}
