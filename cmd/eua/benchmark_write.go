package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment/benchmark"
)

type benchmarkWriteCommand struct {
	suiteFlags
	Out      string `required:"" short:"o" placeholder:"DIR" help:"The folder for NAME.geojson, NAME.npz and suite.json."`
	Training *int   `placeholder:"N" help:"Write N instances that are drawn like the suite's, and are not in it."`
	First    int    `default:"1" placeholder:"K" help:"The number of the first training instance."`
}

func (benchmarkWriteCommand) Help() string {
	return `In Python, numpy.load("suite/set1-u0100-1.npz") gives an instance's arrays.

Examples:

  eua benchmark write eua-1 --out suite
  eua benchmark write eua-1 --family set1,set2,set3 --training 10000 --out training`
}

// Validate is called by kong after parsing.
func (c benchmarkWriteCommand) Validate() error {
	if c.Training != nil && (*c.Training < 1 || *c.Training > limits.TrainingInstances) {
		return fmt.Errorf("--training is %d; it must be from 1 to %d, and --first carries on from there", *c.Training, limits.TrainingInstances)
	}
	if c.First < 1 || c.First > 1 && c.Training == nil {
		return fmt.Errorf("--first is %d; it goes with --training, and counts from 1", c.First)
	}
	return nil
}

func (c benchmarkWriteCommand) Run(ctx context.Context, console startup.Console) error {
	b, err := c.open(ctx)
	if err != nil {
		return err
	}
	if c.Training != nil {
		b.Suite = b.Training(c.First, *c.Training)
	}
	for _, entry := range b.Instances {
		in, err := b.Draw(entry)
		if err == nil {
			err = writeInto(c.Out, entry.Name+".geojson", in.Scenario.Write)
		}
		if err == nil {
			err = writeInto(c.Out, entry.Name+".npz", func(w io.Writer) error { return benchmark.WriteArrays(w, in) })
		}
		if err != nil {
			return err
		}
		if ctx.Err() != nil {
			return fmt.Errorf("stopped after %s", entry.Name)
		}
	}
	if err := writeInto(c.Out, "suite.json", b.Write); err != nil {
		return err
	}
	_, err = fmt.Fprintf(console.Err, "Wrote %d instances of %s to %s.\n", len(b.Instances), b.Name, c.Out)
	return err
}

// writeInto writes one file of a folder, which it makes if need be.
func writeInto(folder, name string, produce func(io.Writer) error) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	return outFlag{filepath.Join(folder, name)}.write(startup.Console{}, produce)
}
