package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/eualab/eualab/cmd/internal/startup"
	"github.com/eualab/eualab/sim"
)

// inputName is what messages call a file.
func inputName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// readInput loads a file, or standard input for "-". Its error starts with the file's name.
func readInput[T any](path string, console startup.Console, read func(io.Reader) (T, error)) (content T, err error) {
	in := console.In
	if path != "-" {
		var file *os.File
		if file, err = os.Open(path); err == nil {
			defer file.Close()
			in = file
		}
	}
	if err == nil {
		content, err = read(in)
	}
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = withPath.Err
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", inputName(path), err)
	}
	return content, err
}

func readScenario(path string, console startup.Console) (*sim.Scenario, error) {
	return readInput(path, console, sim.Read)
}
