//go:build unix

package startup

import (
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"testing"
	"time"

	"github.com/eualab/eualab/internal/solving/plugin"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// solveForEver waits for a plugin, and minds neither a time limit nor its own context.
type solveForEver struct{ Resident bool }

func (c solveForEver) Run() error {
	program, err := plugin.New("stuck", fmt.Sprintf("env ROLE=plugin %q -test.run=TestAHangUpEndsThePlugins", os.Args[0]), c.Resident)
	if err == nil {
		_, err = program.For(&sim.Scenario{Resources: []string{"cpu"}}).Solve(context.Background(), &solver.Problem{}, solver.Options{})
	}
	return err
}

// The test binary plays the program and its plugin too. The plugin holds a connection for as long as it lives.
func TestAHangUpEndsThePlugins(t *testing.T) {
	switch os.Getenv("ROLE") {
	case "program":
		os.Args = []string{os.Args[0], "--resident=" + os.Getenv("RESIDENT")}
		Program{Name: "program", Flags: new(solveForEver)}.Main()
	case "plugin":
		if conn, err := net.Dial("tcp", os.Getenv("WATCHER")); err == nil {
			_, _ = io.Copy(io.Discard, conn)
		}
		os.Exit(0)
	}
	// Under nohup the program would inherit that hang-ups are ignored. A signal that is handled is not inherited.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
	defer signal.Reset(syscall.SIGHUP)
	for _, resident := range []string{"false", "true"} {
		watcher, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = watcher.Close() })
		program := exec.CommandContext(t.Context(), os.Args[0], "-test.run=TestAHangUpEndsThePlugins")
		program.Env = append(os.Environ(), "ROLE=program", "RESIDENT="+resident, "WATCHER="+watcher.Addr().String())
		if err := program.Start(); err != nil {
			t.Fatal(err)
		}
		deadline := time.Now().Add(time.Minute)
		_ = watcher.SetDeadline(deadline)
		conn, err := watcher.Accept()
		if err != nil {
			t.Fatal(err)
		}
		_ = conn.SetDeadline(deadline)
		_ = program.Process.Signal(syscall.SIGHUP)
		if _, err := conn.Read(make([]byte, 1)); os.IsTimeout(err) {
			t.Errorf("the plugin (resident: %s) outlives the hang-up", resident)
		}
		_, _ = conn.Close(), program.Wait()
	}
}
