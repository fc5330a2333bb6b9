package scorecard

import (
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/experiment/benchmark"
)

func TestEachFormatSaysWhatWasScored(t *testing.T) {
	best := benchmark.Best{Allocated: 10, ServersUsed: 4, MaxAllocated: 10, MinServers: 3}
	report := &benchmark.Report{
		Suite: benchmark.StandIn1, Solver: "my_net 100%",
		Summary:  benchmark.Summary{Family: "all", Instances: 3, UsersGap: 33.333, Failed: 1},
		Families: []benchmark.Summary{{Family: "far", Instances: 3, UsersGap: 33.333, ServersGap: new(-37.5)}},
		Instances: []benchmark.Row{
			{Name: "a", Verdict: benchmark.Missing, Error: "there is no answer"},
			{Name: "b", Verdict: benchmark.Record, Allocated: 10, ServersUsed: 3, Best: best},
			{Name: "c", Verdict: benchmark.BeatsProof, Allocated: 10, ServersUsed: 2, Best: best},
		},
	}
	const caveat = "on a part of stand-in-1 (made-up positions, not eua-1), with 1 of 3 answers missing or illegal"
	for format, wanted := range map[string][]string{
		"text":  {caveat, "-37.50", "a counts as serving nobody", "A new record on b!", "Our fault on c"},
		"latex": {caveat, `my\_net 100\%`, `far & 3 & 0 & 33.33 & -37.50 & - & - \\`},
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
