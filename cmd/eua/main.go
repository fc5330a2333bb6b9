// Command eua solves, generates and converts scenarios and runs experiments, without a browser.
package main

import (
	"runtime"

	"github.com/alecthomas/kong"

	"github.com/eualab/eualab/cmd/internal/startup"
)

type commands struct {
	startup.PluginFlags
	Version kong.VersionFlag `help:"Print the version."`

	Solve      solveCommand      `cmd:"" help:"Solve a scenario."`
	Frontier   frontierCommand   `cmd:"" help:"Trace the users served against servers or money."`
	Generate   generateCommand   `cmd:"" help:"Draw a scenario from the dataset."`
	Import     importCommand     `cmd:"" help:"Make a scenario of your own files."`
	Export     exportCommand     `cmd:"" help:"Write a scenario as an integer program for another solver."`
	Simulate   simulateCommand   `cmd:"" help:"Let users move, and write the series as CSV."`
	Experiment experimentCommand `cmd:"" help:"Run the paper's experiments, or your own sweep."`
	Benchmark  benchmarkCommand  `cmd:"" help:"Write the instances of the benchmark, or score answers to them."`
	Adapter    adapterCommand    `cmd:"" help:"Write the adapter that runs a Python file as a plugin."`
	Classes    classesCommand    `cmd:"" help:"List classes, or replace a teacher's lost link."`
	Worker     workerCommand     `cmd:"" help:"Do an experiment's runs from a NATS work queue."`
}

// AfterApply lets every subcommand ask for the list of algorithms.
func (c *commands) AfterApply(ctx *kong.Context) error {
	list, err := c.Algorithms()
	ctx.Bind(list)
	return err
}

const description = `Edge user allocation on the command line. A FILE of - is standard input.

Examples:

  eua generate --users 500 --seed 7 --out city.geojson
  eua solve --solver optimal city.geojson
  eua experiment set1 --solvers mcf,greedy,random --out results`

func program() startup.Program {
	return startup.Program{Name: "eua", Description: description, Flags: new(commands)}
}

func main() {
	// Go collects whenever the heap has doubled, which in a small one takes up to a quarter of a short solve.
	// This block counts as heap but is never touched, so it takes no memory itself.
	defer runtime.KeepAlive(make([]byte, 16<<20))
	program().Main()
}
