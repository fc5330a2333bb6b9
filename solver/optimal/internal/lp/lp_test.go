package lp_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// program is a random linear program, built round a point that satisfies it.
type program struct {
	hi, point, objective []float64
	rows                 []*lp.Row
}

func activity(row *lp.Row, x []float64) float64 {
	sum := 0.0
	for _, t := range row.Terms {
		sum += float64(t.Coefficient) * x[t.Column]
	}
	return sum
}

func (g program) value(x []float64) float64 {
	sum := 0.0
	for j, c := range g.objective {
		sum += c * x[j]
	}
	return sum
}

func draw(r *rand.Rand) program {
	var g program
	for range 1 + r.IntN(80) {
		hi := r.IntN(5)
		g.hi, g.point = append(g.hi, float64(hi)), append(g.point, float64(r.IntN(hi+1)))
		g.objective = append(g.objective, float64(r.IntN(4)-1))
	}
	for range r.IntN(80) {
		row := &lp.Row{Cut: r.IntN(2) == 0}
		for _, j := range r.Perm(len(g.hi))[:min(len(g.hi), 1+r.IntN(8))] {
			row.Terms = append(row.Terms, lp.Term{Column: int32(j), Coefficient: int32(r.IntN(13) - 6)})
		}
		at := activity(row, g.point)
		row.Lo, row.Hi = at-[]float64{0, 3, math.Inf(1)}[r.IntN(3)], at+float64(r.IntN(3))
		g.rows = append(g.rows, row)
	}
	return g
}

// checkSolved demands a feasible solution that meets its certificate, which shows both to be optimal.
func checkSolved(t *testing.T, seed uint64, g program, p *lp.LP) (feasible bool) {
	t.Helper()
	status := p.Solve(math.Inf(-1), 10_000)
	if status == lp.Infeasible && p.Refuted() {
		return false
	}
	for _, row := range p.Rows {
		if at := activity(row, p.X); at < row.Lo-1e-6 || at > row.Hi+1e-6 {
			t.Fatalf("seed %d: %v is outside [%v, %v], with status %v", seed, at, row.Lo, row.Hi, status)
		}
	}
	for j := range g.hi {
		if p.X[j] < p.Lo[j]-1e-6 || p.X[j] > p.Hi[j]+1e-6 {
			t.Fatalf("seed %d: column %d is out of bounds", seed, j)
		}
	}
	if bound := p.Certify(); math.Abs(bound-g.value(p.X)) > 1e-4 {
		t.Fatalf("seed %d: value %v, certificate %v", seed, g.value(p.X), bound)
	}
	return true
}

func TestSolvesThroughRevisionsAndRestores(t *testing.T) {
	refuted := 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := draw(r)
		half := len(g.rows) / 2
		p := lp.New(g.hi, g.rows[:half], scheduler.Unlimited())
		p.SetObjective(g.objective)
		checkSolved(t, seed, g, p)
		if p.Revise(g.rows[half:]); !checkSolved(t, seed, g, p) {
			t.Fatalf("seed %d: a feasible program was refuted", seed)
		}
		var saved lp.State
		p.Save(&saved)
		optimum := p.Certify()
		for trial := range 4 {
			j := r.IntN(len(g.hi))
			value := float64(r.IntN(int(g.hi[j]) + 1))
			if p.Tighten(j, value, value); trial == 2 {
				p.Revise(nil)
			}
			if !checkSolved(t, seed, g, p) {
				refuted++
				if value == g.point[j] {
					t.Fatalf("seed %d: a feasible branch was refuted", seed)
				}
			}
			if p.Restore(&saved); math.Abs(p.Certify()-optimum) > 1e-6 {
				t.Fatalf("seed %d: restored %v, saved %v", seed, p.Certify(), optimum)
			}
		}
	}
	if refuted == 0 {
		t.Error("no infeasible program was drawn")
	}
}

func TestCertificateHoldsAtEveryPivot(t *testing.T) {
	for seed := range uint64(200) {
		g := draw(rand.New(rand.NewPCG(seed, 0)))
		p := lp.New(g.hi, g.rows, scheduler.Unlimited())
		p.SetObjective(g.objective)
		for p.Solve(math.Inf(-1), 1) == lp.Unfinished {
			if bound := p.Certify(); bound < g.value(g.point) || p.Refuted() {
				t.Fatalf("seed %d: bound %v or a refutation, beside a solution of %v", seed, bound, g.value(g.point))
			}
		}
	}
}
