//go:build unix

package plugin

import (
	"os/exec"
	"syscall"

	"github.com/kballard/go-shellquote"
)

func splitCommand(command string) ([]string, error) { return shellquote.Split(command) }

// runWithChildren runs cmd in a process group of its own, so that whatever it starts ends with it.
func runWithChildren(cmd *exec.Cmd) error {
	killGroup := func() { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error {
		killGroup()
		return cmd.Process.Kill()
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	defer killGroup()
	return cmd.Wait()
}
