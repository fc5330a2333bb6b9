package main

import (
	"context"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/scenario/dataset"
)

type benchmarkCommand struct {
	Write benchmarkWriteCommand `cmd:"" help:"Write a suite's instances, or others like them to train on."`
	Score benchmarkScoreCommand `cmd:"" help:"Score an algorithm, or a folder of answers, against the best known results."`
	Known benchmarkKnownCommand `cmd:"" help:"Show which optima are proven, and by whom."`
}

// suiteFlags choose the instances.
type suiteFlags struct {
	Suite  string   `arg:"" help:"eua-1, or stand-in-1, which needs no dataset."`
	Family []string `placeholder:"NAME" help:"Only these families. A wrong name lists them all."`
	startup.DataFlags
}

func (f suiteFlags) find() (benchmark.Suite, error) {
	suite, err := benchmark.Find(f.Suite)
	if err == nil {
		suite, err = suite.Only(f.Family...)
	}
	return suite, startup.Usage(err)
}

func (f suiteFlags) open(ctx context.Context) (benchmark.Benchmark, error) {
	suite, err := f.find()
	if err != nil {
		return benchmark.Benchmark{}, err
	}
	return suite.Open(func() (*dataset.Dataset, error) { return f.Dataset(ctx) })
}
