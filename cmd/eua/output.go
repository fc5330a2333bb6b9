package main

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/eualab/eualab/cmd/internal/startup"
)

// outFlag is embedded by every command that writes one file. PowerShell's > would turn that file into UTF-16.
type outFlag struct {
	Out string `short:"o" placeholder:"FILE" help:"Write to this file, in UTF-8, instead of standard output."`
}

// write gives produce the file, or standard output. A file that cannot be made is refused before
// produce starts, and an existing one is replaced only once produce has succeeded, so it may be the input.
func (f outFlag) write(console startup.Console, produce func(io.Writer) error) error {
	if f.Out == "" || f.Out == "-" {
		return produce(console.Out)
	}
	path := f.Out
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	existing, err := os.Stat(path)
	if err == nil && !existing.Mode().IsRegular() { // a pipe or a device must stay what it is
		return f.fill(path, os.O_WRONLY, 0, produce)
	}
	mode := fs.FileMode(0o666)
	if err == nil {
		mode = existing.Mode().Perm()
	}
	draft := filepath.Join(filepath.Dir(path), ".eua-"+rand.Text())
	defer os.Remove(draft)
	if err := f.fill(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, produce); err != nil {
		return err
	}
	return f.failure(os.Rename(draft, path))
}

func (f outFlag) fill(path string, flags int, mode fs.FileMode, produce func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, mode)
	if err != nil {
		return f.failure(err)
	}
	defer file.Close()
	buffered := bufio.NewWriter(file)
	err = produce(buffered)
	// A failed write sticks to the buffer, so it is told as the file's fault and not as produce's.
	if err := buffered.Flush(); err != nil {
		return f.failure(err)
	}
	if err != nil {
		return err
	}
	return f.failure(file.Close())
}

// failure names the file that was asked for in place of the draft.
func (f outFlag) failure(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("--out %s: %w", f.Out, err)
}
