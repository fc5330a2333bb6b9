package plugin

import (
	"os/exec"
	"strconv"
	"strings"

	"golang.org/x/sys/windows"
)

// splitCommand follows Windows' rules, under which a backslash is part of a path.
func splitCommand(command string) ([]string, error) {
	return windows.DecomposeCommandLine(strings.TrimSpace(command))
}

// runWithChildren runs cmd so that stopping it also stops whatever it started,
// such as the interpreter behind the py launcher.
func runWithChildren(cmd *exec.Cmd) error {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
	return cmd.Run()
}
