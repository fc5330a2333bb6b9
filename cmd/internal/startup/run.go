package startup

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/alecthomas/kong"

	"github.com/eualab/eualab/internal/base/version"
	"github.com/eualab/eualab/internal/solving/plugin"
)

// Console is a command's standard streams. Run methods may ask for it, and for a context.
type Console struct {
	In       io.Reader
	Out, Err io.Writer
}

// Program is a command line that kong fills in and runs.
type Program struct {
	Name, Description string
	// Flags points to the kong grammar.
	Flags any
}

type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

// Usage marks an error as wrong usage, for exit status 2. It passes nil through.
func Usage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

// Main runs the program as this process. The first interrupt or hang-up ends its context
// and its plugins; a second ends the process.
func (p Program) Main() {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // nohup means to outlive the terminal
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() {
		plugin.StopAll()
		stop()
		// Work that cannot be cut short, such as waiting for input, would seem to ignore the first.
		time.Sleep(2 * time.Second)
		fmt.Fprintln(os.Stderr, "Stopping. Press Ctrl-C again to quit at once.")
	})
	status := p.Run(ctx, os.Args[1:], Console{In: os.Stdin, Out: os.Stdout, Err: os.Stderr})
	plugin.StopAll()
	os.Exit(status)
}

// Run returns the exit status: 0 done, 1 bad input or failure, 2 wrong usage.
func (p Program) Run(ctx context.Context, args []string, console Console) int {
	answered := false // by --help or --version
	parser := kong.Must(p.Flags,
		kong.Name(p.Name), kong.Description(p.Description),
		kong.Vars{"version": p.Name + " " + version.String()},
		kong.Writers(console.Out, console.Err),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Exit(func(int) { answered = true }),
		kong.BindTo(ctx, (*context.Context)(nil)), kong.Bind(console))
	if len(args) > 0 && args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	command, err := parser.Parse(args)
	if bare, ok := errors.AsType[*kong.ParseError](err); ok && len(args) == 0 && len(parser.Model.Children) > 0 {
		parser.Stdout = console.Err
		_ = bare.Context.PrintUsage(false)
		return 2
	}
	if answered {
		return 0
	}
	if err != nil {
		err = Usage(err)
	} else if err = command.Run(); err == nil {
		return 0
	}
	_, _ = fmt.Fprintf(console.Err, "%s: %v\n", p.Name, err)
	if errors.As(err, new(usageError)) {
		_, _ = fmt.Fprintf(console.Err, "See %s --help.\n", p.Name)
		return 2
	}
	return 1
}
