package trace

import (
	"fmt"
	"slices"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
)

// Summary is what a time slider needs to know of a trace.
type Summary struct {
	Name     string  `json:"name"`
	About    string  `json:"about"`
	Seconds  float64 `json:"seconds"`
	StartMs  int64   `json:"startMs" doc:"The first fix's time on the trace's own clock: since 1970 if dated."`
	Dated    bool    `json:"dated"`
	Stations bool    `json:"stations,omitempty" doc:"It is a log of connections, whose positions are stations."`
	// TickSeconds is the tick that suits the trace.
	TickSeconds float64 `json:"tickSeconds"`
	Activity    []int   `json:"activity" doc:"The users seen in each of a number of equal parts of the time."`
}

const activityParts = 96

// Summary describes the trace.
func (t *Trace) Summary() Summary {
	duration := t.Duration()
	s := Summary{
		Name: t.Name, About: t.about(), Seconds: float64(duration) / 1000, StartMs: t.Start, Dated: t.Dated, Stations: t.Log,
		TickSeconds: t.suitableTick(), Activity: make([]int, activityParts),
	}
	for _, track := range t.Tracks {
		part := int64(0)
		for _, visit := range track.Visits {
			for part = max(part, visit.begins()*activityParts/(duration+1)); part <= visit.ends()*activityParts/(duration+1); part++ {
				s.Activity[part]++
			}
		}
	}
	return s
}

func (t *Trace) about() string {
	rows, visits := counted(t.Fixes(), "fix", "fixes"), 0
	if t.Log {
		for range t.visits() {
			visits++
		}
		rows = counted(visits, "connection", "connections")
	}
	about := fmt.Sprintf("%s, %s over %s", counted(len(t.Tracks), "user", "users"), rows, spoken(t.Duration()))
	if t.Dated {
		about += ", from " + time.UnixMilli(t.Start).UTC().Format("2 January 2006, 15:04:05")
	}
	return about
}

// suitableTick is the usual time between fixes, or a minute for a log, but long enough
// to reach the end in some thousands of ticks. It is rounded to a figure that a clock shows well.
func (t *Trace) suitableTick() float64 {
	const mostTicks = 5000
	usual := int64(60_000)
	if !t.Log {
		usual = min(usual, medianInterval(t.visits()))
	}
	wanted := float64(max(usual, t.Duration()/mostTicks)) / 1000
	round := []float64{0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, limits.TickSeconds}
	at, _ := slices.BinarySearch(round, 0.9*wanted)
	return round[min(at, len(round)-1)]
}
