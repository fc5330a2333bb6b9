package main

import (
	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/internal/experiment/benchmark/scorecard"
)

type benchmarkKnownCommand struct{ suiteFlags }

func (benchmarkKnownCommand) Help() string {
	return `It needs no dataset. Each instance's own record is in the suite.json of eua benchmark write.`
}

func (c benchmarkKnownCommand) Run(console startup.Console) error {
	suite, err := c.find()
	if err != nil {
		return err
	}
	return scorecard.WriteKnown(console.Out, suite)
}
