package main

import (
	"testing"
	"time"

	"github.com/eualab/eualab/sim"
)

var zero = time.Unix(0, 0)

func at(ms int) time.Time { return zero.Add(time.Duration(ms) * time.Millisecond) }

func TestALaterResultAnswersSkippedEditsAndTheRestAreDropped(t *testing.T) {
	s := &student{
		edits:   map[int]time.Time{2: at(0), 3: at(100), 4: at(200), 5: at(300)},
		results: []result{{Rev: 2, at: at(10)}, {Rev: 4, at: at(250)}},
	}
	if got, want := summarise([]*student{s}), (summary{Sent: 4, Dropped: 1, P50Ms: 50, P95Ms: 150, MaxMs: 150}); got != want {
		t.Errorf("got %+v; want %+v", got, want)
	}
}

func TestFairnessTellsTakingTurnsFromQueueing(t *testing.T) {
	var turns, queue []*student
	solvedAt := func(ms int) *student {
		return &student{results: []result{{at: at(1)}, {at: at(ms), Summary: sim.Summary{Stats: sim.Stats{Allocated: 9}}}}}
	}
	for i := range 30 {
		turns, queue = append(turns, solvedAt(3000+5*i)), append(queue, solvedAt(100*(i+1)))
	}
	if fair, unfair := judge(turns, zero), judge(queue, zero); fair.Jain < 0.99 || unfair.Jain > 0.4 {
		t.Errorf("taking turns: %+v; queueing: %+v", fair, unfair)
	}
	if left := judge(append(turns, &student{results: []result{{at: at(1)}}}), zero); left.Ahead != 30 {
		t.Errorf("with one left behind: %+v", left)
	}
}
