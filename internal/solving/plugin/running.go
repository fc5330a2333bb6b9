package plugin

import (
	"errors"
	"os/exec"
	"sync"
)

// running holds the plugins' live processes. Each is in a process group of its
// own, which no signal from the terminal reaches, so they must be stopped from here.
var running = struct {
	sync.Mutex
	commands map[*exec.Cmd]struct{}
	stopped  bool
}{commands: map[*exec.Cmd]struct{}{}}

// StopAll kills every plugin with the processes that it started, and lets no more start. A program calls it as it ends.
func StopAll() {
	running.Lock()
	defer running.Unlock()
	running.stopped = true
	for cmd := range running.commands {
		_ = killWithChildren(cmd) // it fails only if the process is gone
	}
}

// start starts a command that was made with a context, whose end then kills its children too.
func start(cmd *exec.Cmd) error {
	cmd.Cancel, cmd.WaitDelay = func() error { return killWithChildren(cmd) }, pipeGrace
	groupChildren(cmd)
	running.Lock()
	defer running.Unlock()
	if running.stopped {
		return errors.New("EUA Lab is stopping")
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	running.commands[cmd] = struct{}{}
	return nil
}

// wait returns when a started command has ended.
func wait(cmd *exec.Cmd) error {
	err := cmd.Wait()
	killOrphans(cmd)
	running.Lock()
	defer running.Unlock()
	delete(running.commands, cmd)
	return err
}
