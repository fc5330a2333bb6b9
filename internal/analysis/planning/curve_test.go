package planning

import (
	"context"
	"strings"
	"testing"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/internal/analysis/frontier"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func capOf(by solver.Cost, point frontier.Point) runner.Choice {
	if by == solver.CostPrice {
		return runner.Choice{Solver: exact, Question: sim.Question{Minimise: sim.Costs{by}, MaxPrice: &point.Cap}}
	}
	return runner.Choice{Solver: exact, Question: sim.Question{MaxServers: new(int(point.Cap))}}
}

func prepared(t *testing.T, r *runner.Runner, choice runner.Choice) *runner.Job {
	t.Helper()
	job, err := r.Prepare(choice)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func TestAPointOfTheCurveIsWhatItsQuestionGives(t *testing.T) {
	for seed := range uint64(20) {
		s := it.Random(seed)
		for i := range s.Servers {
			s.Servers[i] = priced(s.Servers[i], float64((int(seed)+3*i)%7)/2)
		}
		now := it.Solved(t, s, "mcf")
		for _, by := range []solver.Cost{solver.CostServers, solver.CostPrice} {
			curve, err := Curve(t.Context(), now, CurveQuestion{By: by})
			if err != nil {
				t.Fatal(err)
			}
			for _, point := range curve.Points {
				job := prepared(t, now.Runner, capOf(by, point))
				want, err := job.Solve(t.Context(), now.Instance, nil, nil)
				if err != nil {
					t.Fatal(err)
				}
				cost := func(r *sim.Result) (found, bound float64) {
					if by == solver.CostPrice {
						return *r.Stats.Price, *r.Proof.MinPrice
					}
					return float64(r.Stats.ServersUsed), float64(r.Proof.MinServers)
				}
				least, _ := cost(want)
				check := func(r *sim.Result) {
					found, bound := cost(r)
					if r.Stats.Allocated != want.Stats.Allocated || bound > least || (r.Proof.Optimal && found != least) {
						t.Errorf("seed %d, %s at %g: %+v, %+v; want %+v", seed, by, point.Cap, r.Stats, r.Proof, want.Stats)
					}
				}
				got, err := Solve(t.Context(), now.Memory, job, now.Instance, nil, check)
				if err != nil || !got.Proof.Optimal {
					t.Fatalf("seed %d, %s at %g: %+v, %v", seed, by, point.Cap, got, err)
				}
				check(got)
			}
		}
	}
}

func street(t *testing.T) question.Snapshot {
	return it.Solved(t, it.Scenario([]sim.Server{it.Server("a", 0, 2, 2), it.Server("b", 500, 2, 2)},
		it.User("u1", 0, 1, 1), it.User("u2", 0, 1, 1), it.User("u3", 500, 1, 1)), "mcf")
}

func TestAProvenPointNeedsNoSearchUntilTheScenarioChanges(t *testing.T) {
	now := street(t)
	curve, err := Curve(t.Context(), now, CurveQuestion{})
	if err != nil {
		t.Fatal(err)
	}
	searches := 0
	counting := runner.New(algorithms.List{{Name: exact, Caps: true, New: func(algorithms.Params) solver.Solver {
		return solver.Func(func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
			searches++
			return solver.BestValue{}.Solve(ctx, p, opts)
		})
	}}})
	job := prepared(t, counting, capOf(solver.CostServers, curve.Points[0]))
	if got, err := Solve(t.Context(), now.Memory, job, now.Instance, nil, nil); err != nil || searches > 0 || got.Stats.Allocated != 2 || !got.Proof.Optimal {
		t.Errorf("%+v, %v after %d searches", got, err, searches)
	}
	if _, err := Solve(t.Context(), now.Memory, job, street(t).Instance, nil, nil); err != nil || searches != 1 {
		t.Errorf("another scenario: %v after %d searches", err, searches)
	}
}

func TestTheCurveIsWrittenOnceThereIsOne(t *testing.T) {
	now := street(t)
	if _, err := CurveFile(t.Context(), now, CurveFormat{"csv"}); err == nil || !strings.Contains(err.Error(), "no curve yet") {
		t.Error(err)
	}
	if _, err := Curve(t.Context(), now, CurveQuestion{}); err != nil {
		t.Fatal(err)
	}
	if file, err := CurveFile(t.Context(), now, CurveFormat{"csv"}); err != nil || !strings.Contains(file, "\n2,3,3") {
		t.Errorf("%q, %v", file, err)
	}
}
