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

// Windows finds a process's children through the process, so there is nothing to prepare, and no finding them afterwards.
func groupChildren(*exec.Cmd) {}

func killOrphans(*exec.Cmd) {}

// killWithChildren also stops whatever cmd started, such as the interpreter behind the py launcher.
func killWithChildren(cmd *exec.Cmd) error {
	if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
		return nil
	}
	return cmd.Process.Kill()
}
