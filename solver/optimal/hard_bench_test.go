package optimal_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

var (
	benchLimit   = flag.Duration("limit", time.Second, "time for each solve in the benchmarks of hard scenarios")
	benchSeed    = flag.Uint64("seed", 1, "their first seed")
	benchRepeats = flag.Int("repeats", 100, "instances for each point of the paper's sets")
)

func solveWithin(b *testing.B, p *solver.Problem, workers int) (solver.Result, time.Duration) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.Context(), *benchLimit)
	defer cancel()
	began := time.Now()
	result := must(optimal.New().Solve(ctx, p, solver.Options{Workers: workers}))
	took := time.Since(began)
	if err := solver.Validate(p, result.Allocation); err != nil {
		b.Fatal(err)
	}
	return result, took
}

// measured gives each user a demand of its own, within a quarter of its level.
func measured(p *solver.Problem) *solver.Problem {
	random := rand.New(rand.NewPCG(1, 1))
	for user, level := range p.Demand {
		p.Demand[user] = slices.Clone(level)
		for k, amount := range level {
			p.Demand[user][k] = math.Round(1000*amount*(0.75+random.Float64()/2)) / 1000
		}
	}
	return p
}

// inUnits restates each resource in a unit of its own.
func inUnits(p *solver.Problem, units ...float64) *solver.Problem {
	restate := func(vectors [][]float64) (restated [][]float64) {
		for _, vector := range vectors {
			vector = slices.Clone(vector)
			for k := range vector {
				vector[k] *= units[k%len(units)]
			}
			restated = append(restated, vector)
		}
		return restated
	}
	return &solver.Problem{Capacity: restate(p.Capacity), Demand: restate(p.Demand), Covering: p.Covering}
}

// BenchmarkHard solves twelve shapes that are unlike the paper's, on all cores. The baseline is MCF.
func BenchmarkHard(b *testing.B) {
	megabytes := func(p *solver.Problem) *solver.Problem { return inUnits(p, 1000, 1024, 1024, 100) }
	near, middle, far := [2]float64{100, 150}, [2]float64{300, 500}, [2]float64{450, 750}
	for _, shape := range []struct {
		name                      string
		users                     int
		percent, capacity, spread float64
		radii                     [2]float64
		demands                   string
		change                    func(*solver.Problem) *solver.Problem
	}{
		{"whole-dataset", 816, 100, 35, 10, near, "paper", nil},
		{"all-towers", 500, 100, 35, 10, near, "paper", nil},
		{"all-towers-identical", 500, 100, 35, 0, near, "paper", nil},
		{"all-towers-measured", 500, 100, 35, 10, near, "paper", measured},
		{"far", 512, 100, 35, 10, far, "paper", nil},
		{"far-many", 512, 100, 35, 10, far, "many", nil},
		{"far-measured", 256, 50, 35, 10, far, "paper", measured},
		{"far-crowd", 2000, 100, 100, 25, far, "paper", nil},
		{"big-many", 816, 10, 200, 40, middle, "many", nil},
		{"big-plain", 3000, 10, 600, 150, middle, "paper", nil},
		{"big-in-megabytes", 3000, 10, 600, 150, middle, "paper", megabytes},
		{"crowd", 5000, 100, 200, 50, near, "paper", nil},
	} {
		b.Run(shape.name, func(b *testing.B) {
			p := problemOf(must(generate.Recipe{
				Users: shape.users, ServersPercent: shape.percent, Capacity: shape.capacity, Spread: shape.spread,
				RadiusMin: shape.radii[0], RadiusMax: shape.radii[1], Demands: shape.demands, Seed: *benchSeed,
			}.Draw(places())))
			if shape.change != nil {
				p = shape.change(p)
			}
			for b.Loop() {
				result, _ := solveWithin(b, p, 0)
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.Logf("MCF %+v, Optimal %+v, bounds %+v", mcfScore(p), result.Allocation.Score(), *result.Bounds)
				b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
			}
		})
	}
}

// BenchmarkPaperSets counts the instances of the paper's three experiments that one core proves within the limit.
func BenchmarkPaperSets(b *testing.B) {
	for set, vary := range []func(*generate.Recipe, int){
		func(r *generate.Recipe, point int) { r.Users = 100 * point },
		func(r *generate.Recipe, point int) { r.ServersPercent = float64(10 * point) },
		func(r *generate.Recipe, point int) { r.Capacity = float64(25 + 5*point) },
	} {
		b.Run(fmt.Sprint("set", set+1), func(b *testing.B) {
			for b.Loop() {
				proven := 0
				for i := range 10 * *benchRepeats {
					recipe := generate.Paper()
					recipe.Seed = *benchSeed + uint64(i)
					vary(&recipe, 1+i%10)
					if result, _ := solveWithin(b, problemOf(must(recipe.Draw(places()))), 1); result.Bounds.Proves(result.Allocation.Score()) {
						proven++
					}
				}
				b.ReportMetric(float64(proven), "proven")
				b.ReportMetric(float64(10**benchRepeats), "instances")
			}
		})
	}
}

// BenchmarkOpening solves the scenario that the page opens with as the server does, and again
// after each of ten drags that change a user's servers.
func BenchmarkOpening(b *testing.B) {
	for b.Loop() {
		s, random := must(generate.DrawPreset("default", places())), rand.New(rand.NewPCG(1, 1))
		job := must(runner.New(algorithms.Builtin()).Prepare(runner.Choice{Solver: "optimal", TimeLimitMs: milliseconds(*benchLimit)}))
		var start solver.Allocation
		for range 11 {
			in, began := must(sim.NewInstance(s)), time.Now()
			var best solver.Score
			var found time.Duration
			result := must(job.Solve(b.Context(), in, start, func(r *sim.Result) {
				if score := r.Allocation.Score(); score != best {
					best, found = score, time.Since(began)
				}
			}))
			fmt.Printf("%+v after %.2f s; %+v after %.2f s\n", best, found.Seconds(), *result.Proof, time.Since(began).Seconds())
			start = result.Allocation
			for moved := false; !moved; {
				user, to := random.IntN(len(s.Users)), random.IntN(len(s.Users))
				s.Users[user].Position, moved = s.Users[to].Position, !slices.Equal(in.Problem.Covering[user], in.Problem.Covering[to])
			}
		}
	}
}
