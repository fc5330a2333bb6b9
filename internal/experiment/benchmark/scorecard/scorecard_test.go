package scorecard

import (
	"slices"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/experiment/benchmark"
)

func TestEachFormatSaysWhatWasScored(t *testing.T) {
	best := benchmark.Best{Allocated: 10, ServersUsed: 4, MaxAllocated: 10, MinServers: 3}
	report := &benchmark.Report{
		Suite: benchmark.StandIn1, Solver: "my_net 100%",
		Summary:  benchmark.Summary{Family: "all", Instances: 3, UsersGap: 33.333, Failed: 1, Proven: 2, Confirmed: 1},
		Families: []benchmark.Summary{{Family: "far", Instances: 3, UsersGap: 33.333, ServersGap: new(-37.5)}},
		Instances: []benchmark.Row{
			{Name: "a", Verdict: benchmark.Missing, Error: "there is no answer"},
			{Name: "b", Verdict: benchmark.Record, Allocated: 10, ServersUsed: 3, Best: best},
			{Name: "c", Verdict: benchmark.BeatsProof, Allocated: 10, ServersUsed: 2, Best: best},
		},
	}
	const caveat = "on a part of stand-in-1 (made-up positions, not eua-1), with 1 of 3 answers missing or illegal"
	for format, wanted := range map[string][]string{
		"text":  {caveat, "-37.50", "a counts as serving nobody", "HiGHS or SCIP has confirmed 1 of the 2.", "A new record on b!", "Our fault on c"},
		"latex": {caveat, `my\_net 100\%`, `far & 3 & 0 & 33.33 & $-37.50$ & $-$ & $-$ \\`},
		"json":  {`"verdict": "beats-proof"`},
		"svg":   {caveat, ">far<", ">-37.50<"},
		"pdf":   {"%PDF"},
	} {
		var out strings.Builder
		if err := Write(&out, format, report); err != nil {
			t.Fatal(err)
		}
		for _, want := range wanted {
			if !strings.Contains(out.String(), want) {
				t.Errorf("%s lacks %q", format, want)
			}
		}
	}
}

func TestAReasonIsToldOnceWithAllOfItsInstances(t *testing.T) {
	got := Remarks(&benchmark.Report{Instances: []benchmark.Row{
		{Name: "a", Error: "line 2: NameError"}, {Name: "b"}, {Name: "c", Error: "too slow"}, {Name: "d", Error: "line 2: NameError"},
	}})
	want := []string{"2 instances count as serving nobody: line 2: NameError\n  They are a, d.", "c counts as serving nobody: too slow"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestWhatIsKnownTellsOurProofsFromAPeersAndAMinuteFromLess(t *testing.T) {
	entry := func(maxAllocated, minServers int, runs ...benchmark.Run) benchmark.Entry {
		best := benchmark.Known{Allocated: 100, ServersUsed: 20, MaxAllocated: maxAllocated, MinServers: minServers, Runs: runs}
		return benchmark.Entry{Family: "far", Best: best}
	}
	ours := benchmark.Run{Solver: benchmark.OurSolver, Limit: 1, Proved: benchmark.ProvedBoth}
	var out strings.Builder
	err := WriteKnown(&out, benchmark.Suite{Name: benchmark.EUA1, Instances: []benchmark.Entry{
		entry(100, 20, ours, benchmark.Run{Solver: "SCIP", Limit: 5, Proved: benchmark.ProvedBoth}),
		entry(100, 20, ours, benchmark.Run{Solver: "SCIP", Limit: 60, Proved: benchmark.ProvedUsers}),
		entry(100, 20, ours),
		entry(104, 18, benchmark.Run{Solver: "SCIP", Limit: 59, Proved: benchmark.ProvedNothing}),
	}})
	text := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{"a part of eua-1", "far 4 3 1 1.00 2.50", "Optimal 3 0 0 1", "SCIP 1 1 1 1"} {
		if err != nil || !strings.Contains(text, want) {
			t.Errorf("%v; %q is not in:\n%s", err, want, &out)
		}
	}
}
