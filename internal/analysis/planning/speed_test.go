package planning

import (
	"maps"
	"os"
	"slices"
	"testing"
	"time"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// BenchmarkWholeDataset uses the dataset in EUA_DATA, or else its stand-in.
func BenchmarkWholeDataset(b *testing.B) {
	data, err := dataset.Load(b.Context(), dataset.Options{Dir: os.Getenv("EUA_DATA"), Offline: true})
	if err != nil {
		b.Fatal(err)
	}
	s, err := generate.DrawPreset("default", data)
	if err != nil {
		b.Fatal(err)
	}
	b.Log(data.Source)
	measure(b, s)
}

func BenchmarkCity(b *testing.B) {
	recipe := generate.Paper()
	recipe.Users = 20_000
	s, err := recipe.City(2000, 8)
	if err != nil {
		b.Fatal(err)
	}
	measure(b, s)
}

// measure times each ranking with MCF. The baseline is one solve from
// scratch, coverage included, times the changes tried.
func measure(b *testing.B, s *sim.Scenario) {
	now := it.Solved(b, s, "mcf")
	const repeats = 10
	start := time.Now()
	for range repeats {
		in, _ := sim.NewInstance(s)
		if _, err := in.Solve(b.Context(), "mcf", solver.MCF{}, solver.Options{}); err != nil {
			b.Fatal(err)
		}
	}
	afresh := time.Since(start) / repeats
	for _, kind := range slices.Sorted(maps.Keys(kinds)) {
		b.Run(kind, func(b *testing.B) {
			var answer Ranking
			for b.Loop() {
				var err error
				if answer, err = kinds[kind](b, now); err != nil {
					b.Fatal(err)
				}
			}
			each := b.Elapsed() / time.Duration(b.N)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(each.Seconds()*1000, "ms")
			b.ReportMetric(afresh.Seconds()*1000*float64(answer.Tried), "ms-baseline")
			b.ReportMetric(float64(answer.Tried), "tried")
			b.ReportMetric(float64(answer.Candidates), "candidates")
		})
	}
}
