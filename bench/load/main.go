// Command load plays a class against a running simulator and prints what it
// saw as JSON. bench/load.mjs starts both and judges the figures.
package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/eualab/eualab/sim"
)

const (
	dragEvery = 100 * time.Millisecond
	// patience is how long an edit may stay unanswered before it counts as dropped.
	patience = 10 * time.Second
)

type class struct {
	host                                string
	enrolled, whole, explained          bool
	scenario                            *sim.Scenario
	file                                json.RawMessage
	onMCF, onOptimal, waiting, stalling int
	length                              time.Duration
}

type report struct {
	MCF      summary  `json:"mcf"`
	Optimal  summary  `json:"optimal"`
	Saves    summary  `json:"saves"`
	Fairness fairness `json:"fairness"`
	// Blocked counts the clients that stopped reading and that the server could not write to throughout.
	Blocked int `json:"blocked"`
}

func main() {
	log.SetFlags(0)
	// The clients stand in for other machines, so they spend memory to spare the cores that the server needs.
	debug.SetGCPercent(800)
	var c class
	flag.StringVar(&c.host, "host", "", "the simulator's host and port")
	flag.BoolVar(&c.enrolled, "enrolled", false, "those who drag are in a class, which saves and checks their work")
	flag.BoolVar(&c.whole, "whole", false, "they save the whole scenario each time, and not an edit")
	flag.BoolVar(&c.explained, "explained", false, "they also ask why the dragged user is where it is, as the page does")
	flag.IntVar(&c.onMCF, "mcf", 0, "students who drag on MCF")
	flag.IntVar(&c.onOptimal, "optimal", 0, "students who drag on Optimal")
	flag.IntVar(&c.waiting, "waiting", 0, "students who all ask Optimal the same, and wait")
	flag.IntVar(&c.stalling, "stalling", 0, "clients that send but stop reading")
	flag.DurationVar(&c.length, "length", 10*time.Second, "how long they go on")
	flag.Parse()
	var err error
	if c.scenario, err = sim.Read(os.Stdin); err != nil {
		log.Fatalf("the scenario on standard input: %v", err)
	}
	if c.file, err = c.scenario.MarshalJSON(); err != nil {
		log.Fatal(err)
	}
	seen, err := c.play()
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(seen)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func (c class) play() (report, error) {
	onMCF, err1 := c.join(c.onMCF)
	onOptimal, err2 := c.join(c.onOptimal)
	waiting, err3 := c.join(c.waiting)
	stalling, err4 := c.join(c.stalling)
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return report{}, err
	}
	dragging := slices.Concat(onMCF, onOptimal)
	var teacher pass
	var err error
	if c.enrolled {
		if teacher, err = c.openLesson(dragging); err != nil {
			return report{}, err
		}
	}
	var all sync.WaitGroup
	for _, s := range stalling {
		all.Go(s.clog)
	}
	all.Wait()

	start := time.Now().Add(dragEvery)
	end := start.Add(c.length)
	for _, s := range onOptimal {
		s.choose("optimal", 1)
	}
	unanswered := make([]error, len(dragging))
	for i, s := range dragging {
		all.Go(func() { s.drag(uint64(i), start, end) })
		if c.enrolled {
			first := start.Add(saveEvery * time.Duration(i) / time.Duration(len(dragging)))
			all.Go(func() { s.keepSaved(first, end, c.whole) })
			all.Go(func() { unanswered[i] = s.pass.watch("/status", askEvery, first.Add(askEvery/2), end) })
		}
	}
	if c.enrolled {
		all.Go(func() { err = teacher.watch("", watchEvery, start, end) })
	}
	for _, s := range waiting {
		all.Go(func() { s.waitForOptimal(start, end) })
	}
	for _, s := range stalling {
		all.Go(func() { s.stall(end) })
	}
	all.Wait()
	return report{
		MCF: summarise(onMCF), Optimal: summarise(onOptimal), Saves: summariseSaves(dragging),
		Fairness: judge(waiting, start), Blocked: countBlocked(stalling),
	}, cmp.Or(err, cmp.Or(unanswered...))
}

func (c class) join(count int) ([]*student, error) {
	students := make([]*student, count)
	for i := range students {
		var err error
		if students[i], err = c.connect(); err != nil {
			return nil, fmt.Errorf("student %d: %w", i+1, err)
		}
	}
	return students, nil
}
