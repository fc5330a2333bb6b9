package plugin

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// The seed tells the acting resident how to behave.
const (
	tellsPID = iota
	crashes
	hangs
	chats
	floods
	dawdles
	answersWell
)

func reside(startUp string) {
	pause, _ := time.ParseDuration(startUp)
	time.Sleep(pause)
	fmt.Println(`{"ready": true}`)
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		var problem exchange.Problem
		_ = json.Unmarshal(lines.Bytes(), &problem)
		switch problem.Seed {
		case tellsPID:
			fmt.Printf(`{"error": "pid %d"}`+"\n", os.Getpid())
		case crashes:
			fmt.Fprint(os.Stderr, "out of memory")
			os.Exit(3)
		case hangs:
			time.Sleep(time.Hour)
		case chats:
			fmt.Println("thinking...")
		case floods:
			fmt.Print(strings.Repeat("y", 4<<20))
		case dawdles:
			time.Sleep(4 * exchange.Grace)
			fmt.Println(`{"allocation": [0, null, null]}`)
		default:
			fmt.Println(`{"allocation": [null, 0, -1]}`)
		}
	}
}

func residing(t testing.TB, argv ...string) Program {
	program := Program{name: "model", argv: argv, resident: newResident(argv)}
	program.resident.messages = io.Discard
	t.Cleanup(func() {
		if p := <-program.resident.idle; p != nil {
			_ = p.fail(errors.New("the test is over"))
		}
	})
	return program
}

func solveWithin(t *testing.T, limit time.Duration, program Program, seed uint64) (*sim.Result, error) {
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	return instance(t).Solve(ctx, "model", program, solver.Options{Seed: seed})
}

func pidOf(t *testing.T, program Program) string {
	_, err := solveWithin(t, time.Minute, program, tellsPID)
	if err == nil || !strings.Contains(err.Error(), "pid ") {
		t.Fatalf("got %v", err)
	}
	return err.Error()
}

func TestOneProcessServesConcurrentSolves(t *testing.T) {
	program := residing(t, os.Args[0], "act", "reside", "0s")
	first := pidOf(t, program)
	var solves sync.WaitGroup
	for range 8 {
		solves.Go(func() {
			if result, err := solveWithin(t, time.Minute, program, answersWell); err != nil || result.Allocation[1] != 0 {
				t.Errorf("got %v, %v", result, err)
			}
		})
	}
	solves.Wait()
	if last := pidOf(t, program); last != first {
		t.Errorf("%s, then %s", first, last)
	}
}

func TestStartingCountsAgainstNeitherTheLimitNorTheSolveTime(t *testing.T) {
	result, err := solveWithin(t, 1500*time.Millisecond, residing(t, os.Args[0], "act", "reside", "2s"), answersWell)
	if err != nil || result.Stats.SolveMs > 1500 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestAResidentIsRestartedAfterAFaultWhichIsLogged(t *testing.T) {
	var log bytes.Buffer
	defer slog.SetDefault(slog.Default())
	slog.SetDefault(slog.New(slog.NewTextHandler(&log, nil)))
	program := residing(t, os.Args[0], "act", "reside", "0s")
	for seed, want := range map[uint64]string{
		crashes: "exit status 3); it said:\nout of memory",
		hangs:   "did not finish within the time limit",
		chats:   `printed "thinking..."`,
		floods:  "printing more than",
	} {
		before, limit := pidOf(t, program), time.Minute
		if log.Reset(); seed == hangs {
			limit = 50 * time.Millisecond
		}
		if _, err := solveWithin(t, limit, program, seed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
		if !strings.Contains(log.String(), `msg="plugin failed" plugin=model`) {
			t.Errorf("the log has %q", &log)
		}
		if pidOf(t, program) == before {
			t.Errorf("no restart after %q", want)
		}
	}
}

func TestWhatAResidentSaysIsPassedOn(t *testing.T) {
	var messages strings.Builder
	program := residing(t, os.Args[0], "act", "reside", "0s")
	program.resident.messages = &messages
	if _, err := solveWithin(t, time.Minute, program, crashes); err == nil || messages.String() != "out of memory" {
		t.Errorf("got %v, and the messages %q", err, &messages)
	}
}

func TestCancellingKeepsTheProcessAndItsAnswersInStep(t *testing.T) {
	program := residing(t, os.Args[0], "act", "reside", "0s")
	before := pidOf(t, program)
	ctx, cancel := context.WithCancel(t.Context())
	defer time.AfterFunc(20*time.Millisecond, cancel).Stop()
	if _, err := instance(t).Solve(ctx, "model", program, solver.Options{Seed: dawdles}); err != nil && !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if after := pidOf(t, program); after != before {
		t.Errorf("%s, then %s", before, after)
	}
}
