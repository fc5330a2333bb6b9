// Package startup holds the flags and exit statuses that both commands share.
package startup

import (
	"context"
	"fmt"
	"os"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/solving/algorithms"
)

// DataFlags say where the dataset comes from.
type DataFlags struct {
	Data    string `placeholder:"DIR" env:"EUA_DATA" help:"Read the EUA dataset from this folder instead of downloading it."`
	Offline bool   `env:"EUA_OFFLINE" help:"Without --data, use the generated stand-in and download nothing."`
}

// Dataset loads the dataset, with its messages on standard error.
func (f DataFlags) Dataset(ctx context.Context) (*dataset.Dataset, error) {
	return dataset.Load(ctx, dataset.Options{
		Dir: f.Data, Offline: f.Offline,
		Log: func(message string) { fmt.Fprintln(os.Stderr, message) },
	})
}

// PluginFlags add people's own algorithms.
type PluginFlags struct {
	Plugin         []string `placeholder:"NAME=COMMAND" sep:"none" help:"Add your own algorithm, run as COMMAND. May be repeated."`
	ResidentPlugin []string `placeholder:"NAME=COMMAND" sep:"none" help:"Add an algorithm whose program stays alive for many solves. May be repeated."`
}

// Algorithms returns the built-in algorithms and the plugins.
func (f PluginFlags) Algorithms() (algorithms.List, error) {
	list, err := algorithms.With(f.Plugin, f.ResidentPlugin...)
	return list, Usage(err)
}
