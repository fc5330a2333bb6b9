package planning

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/eualab/eualab/internal/analysis/frontier"
	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// exact is the algorithm that answers planning questions.
const exact = "optimal"

// CurveQuestion asks for the most users at each cap on a cost.
type CurveQuestion struct {
	By          solver.Cost `json:"by"`
	TimeLimitMs float64     `json:"timeLimitMs"`
}

// traced is the newest curve of a connection, whole or not, with the scenario that it is of.
type traced struct {
	*frontier.Curve
	scenario *sim.Scenario
}

type curveKey struct{}

// Curve traces users served against servers or money, and reports it as it fills in.
func Curve(ctx context.Context, now question.Snapshot, q CurveQuestion) (*frontier.Curve, error) {
	limit, err := runner.TimeLimit(q.TimeLimitMs)
	if err != nil {
		return nil, err
	}
	searching, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	turn := now.Runner.Join(searching)
	defer turn.Leave()
	keep := func(curve *frontier.Curve) {
		if ctx.Err() == nil {
			now.Memory.Store(curveKey{}, traced{curve, now.Scenario})
		}
	}
	curve, err := frontier.Trace(searching, now.Instance, frontier.Options{
		By: q.By, Cores: turn.Cores, Yield: turn.Yield,
		Progress: func(partial *frontier.Curve) {
			if keep(partial); now.Progress != nil {
				now.Progress(partial)
			}
		},
	})
	if err == nil {
		keep(curve)
	}
	return curve, err
}

// CurveFormat is "csv", "svg", "json" or "text".
type CurveFormat struct {
	Format string `json:"format"`
}

// CurveFile writes the curve as far as it has been traced.
func CurveFile(_ context.Context, now question.Snapshot, f CurveFormat) (string, error) {
	curve := curveOf(now.Memory, now.Scenario)
	if curve == nil {
		return "", errors.New(`this scenario has no curve yet; ask "planning.curve" first`)
	}
	var file strings.Builder
	err := curve.Write(&file, f.Format)
	return file.String(), err
}

func curveOf(memory *sync.Map, s *sim.Scenario) *frontier.Curve {
	stored, _ := memory.Load(curveKey{})
	if last, _ := stored.(traced); last.scenario == s {
		return last.Curve
	}
	return nil
}

// knownPoint is what a curve says of one question.
type knownPoint struct {
	asked *sim.Instance
	curve *frontier.Curve
	frontier.Point
}

// pointOfCurve is nil unless the question is one cap on the curve's cost, and the curve has a point there.
func pointOfCurve(memory *sync.Map, in *sim.Instance, q sim.Question) *knownPoint {
	curve := curveOf(memory, in.Scenario)
	if curve == nil || q.Serve != nil || q.From != nil || !slices.Equal(q.Bare().Aims(), []solver.Cost{curve.By}) {
		return nil
	}
	var limit float64
	switch {
	case curve.By == solver.CostServers && q.MaxServers != nil && q.MaxPrice == nil:
		limit = float64(*q.MaxServers)
	case curve.By == solver.CostPrice && q.MaxPrice != nil && q.MaxServers == nil:
		limit = *q.MaxPrice
	default:
		return nil
	}
	at := slices.IndexFunc(curve.Points, func(p frontier.Point) bool { return p.Cap == limit })
	asked, err := in.Ask(q)
	if at < 0 || err != nil || curve.Points[at].Allocation == nil {
		return nil
	}
	return &knownPoint{asked, curve, curve.Points[at]}
}

// merge gives a search's result, or without one the point's own, with the tighter of their bounds. If the
// cap c allows fewer than n users, then n users cost more than c: at least c + 1, where servers are counted.
func (k *knownPoint) merge(found *sim.Result) (*sim.Result, error) {
	answer := solver.Result{Allocation: k.Allocation, Bounds: &solver.Bounds{MaxAllocated: k.MaxAllocated}}
	least, tookMs := 0.0, k.curve.SolveMs
	if found != nil {
		answer.Allocation, tookMs = found.Allocation, found.Stats.SolveMs
		answer.Bounds = &solver.Bounds{MaxAllocated: min(k.MaxAllocated, found.Proof.MaxAllocated), MinServers: found.Proof.MinServers}
		if found.Proof.MinPrice != nil {
			least = *found.Proof.MinPrice
		}
	}
	users := answer.Allocation.Score().Allocated
	answer.Bounds.MinServers = max(answer.Bounds.MinServers, min(users, 1))
	for _, p := range k.curve.Points {
		switch {
		case p.MaxAllocated >= users:
		case k.curve.By == solver.CostServers:
			answer.Bounds.MinServers = max(answer.Bounds.MinServers, int(p.Cap)+1)
		default:
			least = max(least, p.Cap)
		}
	}
	if k.curve.By == solver.CostServers {
		least = float64(answer.Bounds.MinServers)
	}
	answer.CostBounds = []float64{least}
	return k.asked.Report(exact, answer, time.Duration(tookMs*float64(time.Millisecond)))
}
