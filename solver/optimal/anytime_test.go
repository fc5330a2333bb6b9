package optimal_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"go.uber.org/goleak"

	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func mcfScore(p *solver.Problem) solver.Score {
	return must(solver.MCF{}.Solve(context.Background(), p, solver.Options{})).Allocation.Score()
}

func TestReportsImproveFromMCFToTheProof(t *testing.T) {
	p := problemOf(drawn(400, 60, 1))
	var reports []solver.Result
	var busy atomic.Bool
	final := must(optimal.New().Solve(t.Context(), p, solver.Options{Workers: 4, Improved: func(r solver.Result) {
		if busy.Swap(true) {
			t.Error("reports overlap")
		}
		reports = append(reports, r)
		busy.Store(false)
	}}))
	best, before := final.Allocation.Score(), mcfScore(p)
	if !final.Bounds.Proves(best) || !best.Better(before) || reports[0].Allocation.Score() != before {
		t.Fatalf("MCF %+v, first report %+v, final %+v with %+v", before, reports[0].Allocation.Score(), best, *final.Bounds)
	}
	for i, r := range reports {
		score := r.Allocation.Score()
		if solver.Validate(p, r.Allocation) != nil || before.Better(score) || r.Bounds.MaxAllocated < best.Allocated || r.Bounds.MinServers > min(best.ServersUsed, score.ServersUsed) {
			t.Errorf("report %d: %+v with %+v, after %+v; the optimum is %+v", i, score, *r.Bounds, before, best)
		}
		before = score
	}
	if last := reports[len(reports)-1]; *last.Bounds != *final.Bounds || last.Allocation.Score() != best {
		t.Errorf("the last report has %+v, the result %+v", *last.Bounds, *final.Bounds)
	}
}

func TestCancellingGivesTheBestSoFar(t *testing.T) {
	p, live := problemOf(drawn(500, 60, 2)), optimal.New()
	best := must(optimal.New().Solve(t.Context(), p, solver.Options{})).Allocation.Score()
	for yields := range 8 {
		ctx, cancel := context.WithCancel(t.Context())
		if yields == 0 {
			cancel()
		}
		left := yields
		r, err := live.Solve(ctx, p, solver.Options{Workers: 1, Yield: func() {
			if left--; left < 0 {
				t.Error("work went on after cancellation")
			} else if left == 0 {
				cancel()
			}
		}})
		cancel()
		if err != nil || solver.Validate(p, r.Allocation) != nil || mcfScore(p).Better(r.Allocation.Score()) {
			t.Fatalf("after %d yields: %+v, error %v", yields, r.Allocation.Score(), err)
		}
		if r.Bounds.MaxAllocated < best.Allocated || r.Bounds.MinServers > best.ServersUsed || (yields < 2 && r.Bounds.Proves(best)) {
			t.Errorf("after %d yields: bounds %+v beside the optimum %+v", yields, *r.Bounds, best)
		}
	}
}

func TestLargeCityBeatsMCFWithBounds(t *testing.T) {
	recipe := generate.Paper()
	recipe.Users, recipe.Capacity = 6000, 120
	p := problemOf(must(recipe.City(180, 8)))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	mcf := mcfScore(p)
	r := must(optimal.New().Solve(ctx, p, solver.Options{Improved: func(r solver.Result) {
		if users := r.Allocation.Score().Allocated; users > mcf.Allocated && r.Bounds.MaxAllocated < users*105/100 {
			cancel()
		}
	}}))
	if score := r.Allocation.Score(); solver.Validate(p, r.Allocation) != nil || !score.Better(mcf) || r.Bounds.MaxAllocated < score.Allocated {
		t.Errorf("%+v with bounds %+v; MCF has %+v", score, *r.Bounds, mcf)
	}
}

func TestOneWorkerRepeatsItself(t *testing.T) {
	p := problemOf(drawn(500, 60, 3))
	quiet := must(optimal.New().Solve(t.Context(), p, solver.Options{Workers: 1, Seed: 7}))
	watched := must(optimal.New().Solve(t.Context(), p, solver.Options{Workers: 1, Seed: 7, Yield: func() {}, Improved: func(r solver.Result) {
		clear(r.Allocation) // the receiver owns it
	}}))
	if !slices.Equal(quiet.Allocation, watched.Allocation) {
		t.Error("two runs differ")
	}
}

func TestPanicOnAWorkerReachesTheCaller(t *testing.T) {
	_, err := optimal.New().Solve(t.Context(), problemOf(drawn(500, 60, 1)), solver.Options{Yield: func() { panic("no turn") }})
	if err == nil || !strings.Contains(err.Error(), "no turn") {
		t.Errorf("got %v", err)
	}
}

func TestWeightsAreChecked(t *testing.T) {
	p := middlingProblem(1)
	for _, weight := range []float64{-1, math.NaN(), math.Inf(1), math.MaxFloat64} {
		if _, err := optimal.Weighted(func([]float64) float64 { return weight }).Solve(t.Context(), p, solver.Options{}); err == nil {
			t.Errorf("weight %v was accepted", weight)
		}
	}
	most := must(optimal.New().Solve(t.Context(), p, solver.Options{})).Bounds.MaxAllocated
	for _, weight := range []float64{0, 1e-300, 1e300} {
		got := must(optimal.Weighted(func([]float64) float64 { return weight }).Solve(t.Context(), p, solver.Options{})).Objective
		if want := weight * float64(most); !got.Finished || math.Abs(got.Value-want) > 1e-9*want {
			t.Errorf("weight %v: %+v, want %v", weight, *got, want)
		}
	}
}
