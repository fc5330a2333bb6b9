//go:build unix

package plugin

import (
	"os/exec"
	"syscall"

	"github.com/kballard/go-shellquote"
)

func splitCommand(command string) ([]string, error) { return shellquote.Split(command) }

// groupChildren gives cmd a process group of its own, so that whatever it starts can end with it.
func groupChildren(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func killOrphans(cmd *exec.Cmd) { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }

func killWithChildren(cmd *exec.Cmd) error {
	killOrphans(cmd)
	return cmd.Process.Kill()
}
