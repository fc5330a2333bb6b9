package benchmarkroutes

import (
	"context"
	"log/slog"
	"net/http"
	"slices"
	"sync"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/experiment/benchmark"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// Standings are the built-in algorithms' scores, from one run on this server.
type Standings struct {
	Scores []Standing `json:"scores"`
	// SearchMs is the time for each instance, for the algorithms that search until they are stopped.
	SearchMs int64  `json:"searchMs"`
	Running  string `json:"running" doc:"The algorithm at work. Empty once all are scored."`
	Done     int    `json:"done" doc:"How many instances it has answered."`
}

// Standing is a report without the instances, but for the worst.
type Standing struct {
	Solver   string              `json:"solver"`
	Summary  benchmark.Summary   `json:"summary"`
	Families []benchmark.Summary `json:"families"`
	Worst    benchmark.Row       `json:"worst"`
}

type standingsRun struct {
	start sync.Once
	mu    sync.Mutex
	soFar Standings
}

func (run *standingsRun) update(change func(*Standings)) Standings {
	run.mu.Lock()
	defer run.mu.Unlock()
	change(&run.soFar)
	return run.soFar // Scores only grows, so a reader's part of it stays as it is
}

func (r *routes) getStandings(c echo.Context, s *served) error {
	s.standings.start.Do(func() {
		order := quickestFirst()
		s.standings.soFar = Standings{Scores: []Standing{}, SearchMs: limits.StandingsTime.Milliseconds(), Running: order[0].Name}
		r.site.Tasks.Go(func() {
			if err := r.runStandings(r.site.Life, s, order); err != nil && r.site.Life.Err() == nil {
				slog.Error("the benchmark's standings stopped short", "error", err)
			}
		})
	})
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return c.JSON(http.StatusOK, s.standings.update(func(*Standings) {}))
}

func quickestFirst() algorithms.List {
	var instant, long algorithms.List
	for _, algorithm := range algorithms.Builtin() {
		if algorithm.Pace == algorithms.Instant {
			instant = append(instant, algorithm)
		} else {
			long = append(long, algorithm)
		}
	}
	return slices.Concat(instant, long)
}

func (r *routes) runStandings(ctx context.Context, s *served, order algorithms.List) (err error) {
	defer runner.Recover("the benchmark's standings", &err)
	defer s.standings.update(func(now *Standings) { now.Running, now.Done = "", 0 })
	for _, algorithm := range order {
		s.standings.update(func(now *Standings) { now.Running, now.Done = algorithm.Name, 0 })
		choice := runner.Choice{Solver: algorithm.Name, Seed: seed}
		if algorithm.Searches {
			choice.TimeLimitMs = float64(limits.StandingsTime.Milliseconds())
		}
		report, err := r.takeTurns(ctx, s.Benchmark, algorithm.Name, func(ctx context.Context, _ benchmark.Entry, in *sim.Instance) (*sim.Result, error) {
			defer s.standings.update(func(now *Standings) { now.Done++ })
			job, err := r.site.Runner.Prepare(choice) // anew, as a job's solver may learn from one instance for the next
			if err != nil {
				return nil, err
			}
			return job.Solve(ctx, in, nil, nil)
		})
		if err != nil {
			return err
		}
		s.standings.update(func(now *Standings) {
			now.Scores = append(now.Scores, Standing{report.Solver, report.Summary, report.Families, report.Worst})
		})
	}
	return nil
}
