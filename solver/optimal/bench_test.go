package optimal_test

import (
	"context"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// drawn is a scenario of the paper's kind. It uses the dataset if EUA_DATA names it, and the stand-in if not.
func drawn(users int, serversPercent float64, seed uint64) *sim.Scenario {
	recipe := generate.Paper()
	recipe.Users, recipe.ServersPercent, recipe.Seed = users, serversPercent, seed
	return must(recipe.Draw(places()))
}

var places = sync.OnceValue(func() *dataset.Dataset {
	if dir := os.Getenv("EUA_DATA"); dir != "" {
		return must(dataset.Load(context.Background(), dataset.Options{Dir: dir}))
	}
	return dataset.StandIn()
})

func problemOf(s *sim.Scenario) *solver.Problem { return must(sim.NewInstance(s)).Problem }

func quantile(values []float64, share float64) float64 {
	return slices.Sorted(slices.Values(values))[int(share*float64(len(values)-1))]
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

func changedLinks(before, after solver.Allocation) int {
	count := 0
	for user := range before {
		if before[user] != after[user] {
			count++
		}
	}
	return count
}

// BenchmarkMove times the proof after each of 200 random moves of one user among
// 500, with 63 servers. The baseline is a new solver without a start.
func BenchmarkMove(b *testing.B) {
	for b.Loop() {
		s, spots := drawn(500, 50, 1), drawn(816, 50, 2).Users
		random, live := rand.New(rand.NewPCG(1, 1)), optimal.New()
		answer := must(live.Solve(b.Context(), problemOf(s), solver.Options{}))
		var warm, cold, changed []float64
		for range 200 {
			s.Users[random.IntN(len(s.Users))].Position = spots[random.IntN(len(spots))].Position
			p, start, began := problemOf(s), answer.Allocation, time.Now()
			answer = must(live.Solve(b.Context(), p, solver.Options{Start: start, Workers: 1}))
			warm, began = append(warm, milliseconds(time.Since(began))), time.Now()
			fresh := must(optimal.New().Solve(b.Context(), p, solver.Options{Workers: 1}))
			cold = append(cold, milliseconds(time.Since(began)))
			if !answer.Bounds.Proves(answer.Allocation.Score()) || *answer.Bounds != *fresh.Bounds {
				b.Fatalf("after a move: %+v, afresh: %+v", *answer.Bounds, *fresh.Bounds)
			}
			changed = append(changed, float64(changedLinks(start, answer.Allocation)))
		}
		b.ReportMetric(quantile(warm, 0.5), "median-ms")
		b.ReportMetric(50, "target-median-ms")
		b.ReportMetric(quantile(warm, 0.95), "p95-ms")
		b.ReportMetric(quantile(cold, 0.5), "afresh-median-ms")
		b.ReportMetric(quantile(changed, 0.5), "median-links-changed")
		b.ReportMetric(quantile(changed, 0.95), "p95-links-changed")
	}
}

// BenchmarkCity gives 1,500 servers and 130,000 users five seconds, with about
// eight servers in reach of each user. The baseline is MCF.
func BenchmarkCity(b *testing.B) {
	for _, city := range []struct {
		name, demands string
		capacity      float64
	}{{"overloaded", "paper", 35}, {"tight", "paper", 300}, {"roomy", "paper", 600}, {"many", "many", 300}} {
		b.Run(city.name, func(b *testing.B) {
			recipe := generate.Paper()
			recipe.Users, recipe.Demands, recipe.Capacity, recipe.Spread = 130_000, city.demands, city.capacity, city.capacity*10/35
			p := problemOf(must(recipe.City(1500, 8)))
			mcf := must(solver.MCF{}.Solve(b.Context(), p, solver.Options{})).Allocation.Score()
			for b.Loop() {
				ctx, cancel := context.WithTimeout(b.Context(), 5*time.Second)
				began, firstBetter := time.Now(), time.Duration(0)
				answer := must(optimal.New().Solve(ctx, p, solver.Options{Improved: func(r solver.Result) {
					if firstBetter == 0 && r.Allocation.Score().Better(mcf) {
						firstBetter = time.Since(began)
					}
				}}))
				cancel()
				if err := solver.Validate(p, answer.Allocation); err != nil {
					b.Fatal(err)
				}
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.Logf("MCF %+v, Optimal %+v, bounds %+v", mcf, answer.Allocation.Score(), *answer.Bounds)
				b.ReportMetric(milliseconds(firstBetter), "ms-to-beat-MCF")
				b.ReportMetric(5000, "target-ms")
				b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
				b.ReportMetric(1000, "target-MB")
			}
		})
	}
}

// BenchmarkCancel times the return from 200 solves of the dataset's size, each
// cancelled at a random moment. Every other one starts from an earlier answer.
func BenchmarkCancel(b *testing.B) {
	p, random := problemOf(drawn(816, 100, 1)), rand.New(rand.NewPCG(1, 1))
	starts := []solver.Allocation{nil, must(solver.MCF{}.Solve(b.Context(), p, solver.Options{})).Allocation}
	for b.Loop() {
		var waits []float64
		for i := range 200 {
			ctx, cancel := context.WithCancel(b.Context())
			returned := make(chan time.Time)
			go func() {
				must(optimal.New().Solve(ctx, p, solver.Options{Start: starts[i%2], Improved: func(solver.Result) {}}))
				returned <- time.Now()
			}()
			time.Sleep(time.Duration(random.Float64() * random.Float64() * float64(300*time.Millisecond)))
			cancelled := time.Now()
			cancel()
			waits = append(waits, max(milliseconds((<-returned).Sub(cancelled)), 0))
		}
		b.ReportMetric(quantile(waits, 0.5), "median-ms")
		b.ReportMetric(quantile(waits, 0.99), "p99-ms")
		b.ReportMetric(quantile(waits, 1), "max-ms")
		b.ReportMetric(10, "target-ms")
	}
}
