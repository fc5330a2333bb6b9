package main

import (
	"fmt"
	"os"

	"github.com/eualab/eualab/internal/startup"
	"github.com/eualab/eualab/sim"
)

// readScenario loads a file, or standard input for "-".
func readScenario(path string, console startup.Console) (*sim.Scenario, error) {
	in, place := console.In, "standard input"
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		in, place = file, path
	}
	s, err := sim.Read(in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", place, err)
	}
	return s, nil
}
