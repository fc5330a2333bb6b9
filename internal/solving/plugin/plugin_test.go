package plugin

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// TestMain lets the test binary play the plugin, on any system.
func TestMain(m *testing.M) {
	if len(os.Args) < 4 || os.Args[1] != "act" {
		os.Exit(m.Run())
	}
	switch role, text := os.Args[2], os.Args[3]; role {
	case "print":
		fmt.Print(text)
	case "crash":
		fmt.Fprint(os.Stderr, strings.Repeat("noise ", 100_000), text)
		os.Exit(3)
	case "flood":
		for {
			fmt.Print(strings.Repeat(text, 10_000))
		}
	case "spawn":
		_ = exec.Command(os.Args[0], "act", "linger", text).Run()
	case "linger":
		if conn, err := net.Dial("tcp", text); err == nil {
			_, _ = io.Copy(io.Discard, conn)
		}
	case "reside":
		reside(text)
	case "hang":
		time.Sleep(time.Hour)
	}
}

func acting(role, text string) Program { return Program{argv: []string{os.Args[0], "act", role, text}} }

// instance has one server with room for one of the two users it covers, and a user far away.
func instance(t *testing.T) *sim.Instance {
	here := orb.Point{144.96, -37.81}
	in, err := sim.NewInstance(&sim.Scenario{
		Resources: []string{"cpu"},
		Servers:   []sim.Server{{ID: "s1", Position: here, Radius: 100, Capacity: []float64{3}}},
		Users: []sim.User{
			{ID: "a", Position: here, Demand: []float64{3}},
			{ID: "bé", Position: here, Demand: []float64{2}},
			{ID: "far", Position: orb.Point{145, -37.81}, Demand: []float64{1}},
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestInputIsAScenarioWithCoveringServersAndTheSeed(t *testing.T) {
	in := instance(t)
	input, err := encodeInput(t.Context(), in.Scenario, in.Problem, 7)
	if err != nil {
		t.Fatal(err)
	}
	read, err := sim.Read(bytes.NewReader(input))
	if err != nil {
		t.Fatal(err)
	}
	near, far := string(read.Users[0].Extra["covering"]), string(read.Users[2].Extra["covering"])
	if near != `["s1"]` || far != "[]" || !bytes.Contains(input, []byte(`"seed":7`)) {
		t.Errorf("got %s", input)
	}
	if in.Scenario.Users[0].Extra != nil {
		t.Error("the scenario was changed")
	}
}

func TestAValidAnswerIsAccepted(t *testing.T) {
	program := acting("print", "\ufeff"+`{"note": 1, "assignment": {"far": null, "b\u00e9": null, "a": "s1"}}`+"\r\n")
	result, err := instance(t).Solve(t.Context(), "mine", program, solver.Options{})
	if err != nil || !slices.Equal(result.Allocation, solver.Allocation{0, solver.Cloud, solver.Cloud}) {
		t.Errorf("got %v, %v", result, err)
	}
}

func TestAnswersInWindowsEncodingsAreRead(t *testing.T) {
	const answer = `{"assignment": {"far": null, "bé": "s1", "a": null}}`
	for _, encoding := range []encoding.Encoding{charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		output, _ := encoding.NewEncoder().Bytes([]byte(answer))
		if got, err := DecodeAnswer(instance(t).Scenario, output); err != nil || got[1] != 0 {
			t.Errorf("%v: got %v, %v", encoding, got, err)
		}
	}
}

func TestFaultsAreReportedWithUserAndServer(t *testing.T) {
	assigning := func(members string) Program { return acting("print", `{"assignment": {`+members+`}}`) }
	for want, program := range map[string]Program{
		`user "bé" does not fit on server "s1", which is short of 2 cpu`: assigning(`"a": "s1", "bé": "s1", "far": null`),
		`m from server "s1"`:             assigning(`"a": null, "bé": null, "far": "s1"`),
		`user "a" on server "s9"`:        assigning(`"a": "s9"`),
		`user "z", who is not`:           assigning(`"z": "s1"`),
		`user "a" twice`:                 assigning(`"a": "s1", "a": null`),
		`leaves out user "bé"`:           assigning(`"a": "s1"`),
		`user "a" neither`:               assigning(`"a": 0`),
		`double quotes`:                  acting("print", `{'assignment': {'a': None}}`),
		`the answer is empty`:            acting("print", " "),
		`near "thinking...`:              acting("print", "thinking...\n{}"),
		`; expected {"assignment"`:       acting("print", `{"a": "s1"}`),
		`exit status 3); it said:`:       acting("crash", ""),
		`noise KeyError`:                 acting("crash", "KeyError"),
		`stopped for printing more than`: acting("flood", "y\n"),
	} {
		_, err := instance(t).Solve(t.Context(), "mine", program, solver.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 2200 {
			t.Errorf("got %.300v, want %s", err, want)
		}
	}
}

func TestAHangEndsAtTheTimeLimit(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_, err := instance(t).Solve(ctx, "mine", acting("hang", ""), solver.Options{})
	if err == nil || !strings.Contains(err.Error(), "mine: the plugin did not finish within the time limit") {
		t.Errorf("got %v", err)
	}
}

func TestCancellingAlsoEndsThePluginsChildren(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	ctx, cancel := context.WithCancel(t.Context())
	// The grandchild holds a connection open for as long as it lives.
	connected := make(chan net.Conn, 1)
	go func() {
		defer cancel()
		if conn, err := listener.Accept(); err == nil {
			connected <- conn
		}
	}()
	_, err = instance(t).Solve(ctx, "mine", acting("spawn", listener.Addr().String()), solver.Options{})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	conn := <-connected
	defer conn.Close()
	_ = conn.SetReadDeadline(time.Now().Add(30 * time.Second))
	if _, err := conn.Read(make([]byte, 1)); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("the plugin's child lives on")
	}
}

func TestCommandsAreSplitWithoutAShell(t *testing.T) {
	program, err := New("mine", `"`+os.Args[0]+`" "two words" $HOME ; *`, false)
	if want := []string{os.Args[0], "two words", "$HOME", ";", "*"}; err != nil || !slices.Equal(program.argv, want) {
		t.Errorf("got %q, %v", program.argv, err)
	}
}

func TestThePythonExample(t *testing.T) {
	needPython(t)
	program, err := New("scarce", "python3 ../../../examples/scarce_first.py", false)
	if err != nil {
		t.Fatal(err)
	}
	result, err := instance(t).Solve(t.Context(), "scarce", program, solver.Options{})
	if err != nil || !slices.Equal(result.Allocation, solver.Allocation{solver.Cloud, 0, solver.Cloud}) {
		t.Errorf("got %v, %v", result, err)
	}
}
