package mobility

import (
	"context"
	"errors"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

func series(t *testing.T, s *sim.Scenario, plan Simulation) (samples []Sample, total Sample) {
	must(Simulate(t.Context(), runner.New(algorithms.Builtin()), s, plan, func(s Sample) error {
		samples = append(samples, s)
		total.Handovers += s.Handovers
		total.Dropped += s.Dropped
		return nil
	}))
	return samples, total
}

// One user walks east through two overlapping circles and out of the second.
func TestOneCrossingIsOneHandover(t *testing.T) {
	start := orb.Point{10, 50}
	target := offset(start, 2000, 0)
	s := crowd(start)
	s.Servers = []sim.Server{
		{ID: "west", Position: start, Radius: 100, Capacity: []float64{1}},
		{ID: "east", Position: offset(start, 150, 0), Radius: 100, Capacity: []float64{2}},
	}
	settings := with(func(s *Settings) { s.Model, s.Target = Toward, &target })
	handedOverAt := func(keep bool) float64 {
		samples, total := series(t, s, Simulation{Settings: settings, Ticks: 150, Choice: runner.Choice{Solver: "mcf", Keep: keep}})
		if total.Handovers != 1 || total.Dropped != 1 || samples[150].Allocated != 0 {
			t.Fatalf("keep %v: %+v", keep, total)
		}
		tick := 0
		for samples[tick].Handovers == 0 {
			tick++
		}
		return metresBetween(start, history(s, settings, tick)[tick].Users[0].Position)
	}
	// The paper's policy waits for the edge of the first circle. Afresh, MCF takes the roomier server at once.
	if kept, afresh := handedOverAt(true), handedOverAt(false); kept < 100 || kept > 104 || afresh < 50 || afresh > 54 {
		t.Errorf("handed over after %.1f m when kept, and %.1f m afresh", kept, afresh)
	}
}

func TestSolvingAfreshCostsHandovers(t *testing.T) {
	settings := with(func(s *Settings) { s.Arrivals, s.Stay = 30, 10 })
	samples, kept := series(t, city(300), Simulation{Settings: settings, Ticks: 40, Choice: runner.Choice{Solver: "mcf", Keep: true}})
	_, afresh := series(t, city(300), Simulation{Settings: settings, Ticks: 40, Choice: runner.Choice{Solver: "mcf"}})
	if kept.Handovers == 0 || afresh.Handovers < 2*kept.Handovers {
		t.Errorf("%d handovers kept, %d afresh", kept.Handovers, afresh.Handovers)
	}
	for tick, s := range samples[1:] {
		if s.Users != samples[tick].Users+s.Arrived-s.Departed || s.Seconds != float64(2*s.Tick) {
			t.Errorf("%+v does not follow %+v", s, samples[tick])
		}
	}
}

func TestThePapersPolicyStartsFromTheChosenAlgorithm(t *testing.T) {
	still := with(func(s *Settings) { s.Speed = 0 })
	greedy, total := series(t, city(100), Simulation{Settings: still, Ticks: 3, Choice: runner.Choice{Solver: "greedy", Keep: true}})
	mcf, _ := series(t, city(100), Simulation{Settings: still, Ticks: 0, Choice: runner.Choice{Solver: "mcf"}})
	if total.Handovers != 0 || greedy[3].ServersUsed <= mcf[0].ServersUsed {
		t.Errorf("%+v beside MCF's %+v", greedy, mcf)
	}
}

func TestAnInterruptKeepsWholeRows(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var text strings.Builder
	write := SeriesWriter(&text, "=made up, all")
	plan := Simulation{Settings: with(func(s *Settings) { s.TickSeconds = 0.1 }), Ticks: 1000, Choice: runner.Choice{Solver: "mcf"}}
	_, err := Simulate(ctx, runner.New(algorithms.Builtin()), crowd(orb.Point{1, 1}), plan, func(s Sample) error {
		if s.Tick == 3 {
			interrupt()
		}
		return write(s)
	})
	want := "tick,seconds,users,allocated,servers_used,handovers,dropped,arrived,departed,source,forced,proven\n" +
		"0,0,1,0,0,0,0,0,0,\"'=made up, all\",0,\n1,0.1,1,0,0,0,0,0,0,,0,\n2,0.2,1,0,0,0,0,0,0,,0,\n3,0.3,1,0,0,0,0,0,0,,0,\n"
	if !errors.Is(err, context.Canceled) || text.String() != want {
		t.Errorf("%v after\n%s", err, text.String())
	}
}

func TestQuestionsFollowTheWalkAndOutliveTheirMemory(t *testing.T) {
	settings := with(func(s *Settings) { s.Model, s.Arrivals, s.Stay = Streets, 60, 3 })
	want, memory := history(city(40), settings, 12), new(sync.Map)
	ask := func(s *sim.Scenario, tick int) *sim.Scenario {
		now := question.Snapshot{Instance: must(sim.NewInstance(s)), Memory: memory}
		return must(must(nextTick(t.Context(), now, tickArgs{settings, tick})).Apply(s))
	}
	for range 2 { // the second run follows a reset
		s := want[0]
		for tick := 1; tick <= 12; tick++ {
			s = ask(s, tick)
		}
		if diff := cmp.Diff(want[12].Users, s.Users, wholeUsers); diff != "" {
			t.Fatal(diff)
		}
	}
	memory = new(sync.Map)
	if cmp.Equal(ask(want[12], 13).Users, want[12].Users, wholeUsers) {
		t.Error("nobody moved on a new connection")
	}
}
