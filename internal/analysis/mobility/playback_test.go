package mobility

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/trace"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// A bus drives from the west server to the east one in 40 s. u0, one of the scenario's own, is seen from 10 s to 20 s.
func recorded() (*sim.Scenario, *trace.Trace) {
	s := crowd(orb.Point{10, 50}, orb.Point{10, 50})
	s.Users[0].Demand, s.Users[1].Demand = []float64{0.5}, []float64{0.25}
	s.Servers = []sim.Server{
		{ID: "west", Position: orb.Point{10, 50}, Radius: 160, Capacity: []float64{2}},
		{ID: "east", Position: orb.Point{10.004, 50}, Radius: 160, Capacity: []float64{2}},
	}
	fix := func(seconds int64, east int32) trace.Fix {
		return trace.Fix{Ms: 1000 * seconds, X: 10e6 + east, Y: 50e6}
	}
	return s, &trace.Trace{Tracks: []trace.Track{
		{ID: "bus", Visits: []trace.Visit{{fix(0, 0), fix(40, 4000)}}},
		{ID: "u0", Visits: []trace.Visit{{fix(10, 0), fix(20, 0)}}},
	}}
}

var tenSeconds = with(func(s *Settings) { s.TickSeconds = 10 })

func TestATracePlaysUnderEveryPolicy(t *testing.T) {
	s, recording := recorded()
	for _, policy := range Policies {
		for want, playback := range map[string]Playback{
			"[1 2 2 1 1 0] 1 1": {Trace: recording},
			"[2 3 3 2 2 1] 1 1": {Trace: recording, WithUsers: true},
			"[1 1 0] 0 0":       {Trace: recording, Seconds: 30},
		} {
			samples, total := series(t, s, Simulation{Settings: tenSeconds, Ticks: playback.Ticks(10), Choice: policy.Of(runner.Choice{Solver: "mcf"}), Playback: &playback})
			served, forced := []int{}, 0
			for _, sample := range samples {
				served, forced = append(served, sample.Allocated), forced+sample.Forced
			}
			if got := fmt.Sprint(served, total.Handovers, forced); got != want {
				t.Errorf("%s: got %s; want %s", policy, got, want)
			}
		}
	}
}

func TestAJumpShowsWhatPlayingDoes(t *testing.T) {
	s, recording := recorded()
	questions, memory := new(traces), new(sync.Map)
	replay := func(s *sim.Scenario, args playbackArgs, jump bool) (*sim.Scenario, error) {
		change, err := questions.replay(t.Context(), question.Snapshot{Instance: must(sim.NewInstance(s)), Memory: memory}, replayArgs{tenSeconds, args, jump})
		return must(change.Apply(s)), err
	}
	if _, err := replay(s, playbackArgs{Trace: "unknown"}, true); !errors.Is(err, errNotLoaded) {
		t.Errorf("got %v; want to be asked for the trace", err)
	}
	id := must(questions.load(t.Context(), question.Snapshot{}, loadArgs{must(recording.Pack())})).ID
	played := must(replay(s, playbackArgs{Trace: id, Own: true}, true))
	played = must(replay(played, playbackArgs{Trace: id, Seconds: 10}, false))
	empty := must(replay(played, playbackArgs{Trace: id, Seconds: 99}, true))
	back := must(replay(empty, playbackArgs{Trace: id, Seconds: 10}, true))
	if diff := cmp.Diff(played.Users, back.Users, wholeUsers); diff != "" || len(empty.Users) != 0 {
		t.Errorf("%d users at the end\n%s", len(empty.Users), diff)
	}
	if bus, own := back.Users[0], back.Users[1]; bus.Position != (orb.Point{10.001, 50}) || bus.Demand[0] > 0.5 || own.Demand[0] != 0.5 {
		t.Errorf("%+v and %+v must have the scenario's demands", bus, own)
	}
}
