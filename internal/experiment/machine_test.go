package experiment

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

var standIn = Population{Dataset: dataset.StandIn()}

func newTable(plan Plan) *Table { return NewTable(plan, standIn.Origin()) }

func complete(ctx context.Context, m Machine, table *Table) error {
	return m.Complete(ctx, table, standIn, func(run Run) error {
		if !table.Add(run) {
			return errors.New("a run came twice")
		}
		return nil
	})
}

func differences(a, b *Table) string {
	return cmp.Diff(a.runs, b.runs, cmpopts.IgnoreFields(sim.Stats{}, "SolveMs"))
}

func fake(name string, solve solver.Func) algorithms.Algorithm {
	return algorithms.Algorithm{Name: name, Pace: algorithms.Long, New: func(algorithms.Params) solver.Solver { return solve }}
}

func TestRunsDependOnNeitherWorkersNorSharingAndEachRowRepeats(t *testing.T) {
	list := algorithms.Builtin()
	plan := mustRead(t, `{"vary": "users", "values": [0, 12, 20], "repeats": 3, "timeLimit": "1m", "fixed": {"capacity": 9, "spread": 2},
		"solvers": ["optimal", "mcf", "random", "tpds20", "icsoc19"]}`)
	one, many := newTable(plan), newTable(plan)
	err := errors.Join(
		complete(t.Context(), Machine{Algorithms: list, Workers: 1}, one),
		complete(t.Context(), Machine{Algorithms: list, Workers: 5, Shared: runner.New(list)}, many))
	if diff := differences(one, many); err != nil || diff != "" || one.Done() != 45 {
		t.Fatal(one.Done(), err, diff)
	}
	for number, run := range one.Rows() {
		task, _ := plan.Row(number)
		scenario, _ := standIn.Draw(task.Recipe)
		in, _ := sim.NewInstance(scenario)
		algorithm, _ := list.Find(task.Solvers[0])
		again, err := in.Solve(t.Context(), run.Solver, algorithm.New(nil), solver.Options{Seed: task.Recipe.Seed, Workers: 1})
		if err != nil || task.Place != run.Place || algorithm.Name != run.Solver || again.Stats.Users != int(run.X) ||
			again.Stats.Allocated != run.Stats.Allocated || again.Stats.ServersUsed != run.Stats.ServersUsed {
			t.Errorf("row %d is %+v, and again %+v (%v)", number, run, again, err)
		}
	}
}

func TestSolversShareEachInstanceAndRepeatsDiffer(t *testing.T) {
	seen := map[string][]*solver.Problem{}
	spy := func(name string) algorithms.Algorithm {
		return fake(name, func(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
			seen[name] = append(seen[name], p)
			return solver.MCF{}.Solve(ctx, p, opts)
		})
	}
	list := algorithms.List{spy("a"), spy("b")}
	// Two starts, as when a solver is added later.
	for _, name := range []string{"a", "b"} {
		plan := mustRead(t, `{"vary": "users", "values": [30], "repeats": 2, "solvers": ["`+name+`"]}`, list...)
		if err := complete(t.Context(), Machine{Algorithms: list}, newTable(plan)); err != nil {
			t.Fatal(err)
		}
	}
	if !cmp.Equal(seen["a"], seen["b"]) || cmp.Equal(seen["a"][0], seen["a"][1]) {
		t.Error("instances differ between solvers, or not between repeats")
	}
}

func TestAFailureIsItsOwnRunAndTheRestGoOn(t *testing.T) {
	list := append(algorithms.Builtin(),
		fake("cheat", func(_ context.Context, p *solver.Problem, _ solver.Options) (solver.Result, error) {
			return solver.Result{Allocation: make(solver.Allocation, len(p.Demand))}, nil
		}),
		fake("crash", func(context.Context, *solver.Problem, solver.Options) (solver.Result, error) { panic("boom") }),
		fake("hang", func(ctx context.Context, _ *solver.Problem, _ solver.Options) (solver.Result, error) {
			<-ctx.Done()
			return solver.Result{}, ctx.Err()
		}))
	table := newTable(mustRead(t, `{"vary": "users", "values": [50], "repeats": 1, "timeLimit": "20ms", "solvers": ["cheat", "crash", "hang", "mcf"]}`, list...))
	if err := complete(t.Context(), Machine{Algorithms: list}, table); err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{`server "s1"`, "internal error in crash", "deadline", ""} {
		if got := table.runs[i].Error; !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: %q", table.runs[i].Solver, got)
		}
	}
}

func TestAnInterruptedRunIsNotPassedOffAsFinished(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	list := append(algorithms.Builtin(), fake("anytime", func(_ context.Context, p *solver.Problem, _ solver.Options) (solver.Result, error) {
		interrupt()
		return solver.Result{Allocation: solver.NewAllocation(len(p.Demand))}, nil
	}))
	table := newTable(mustRead(t, `{"vary": "users", "values": [5], "repeats": 4, "solvers": ["mcf", "anytime"]}`, list...))
	if err := complete(ctx, Machine{Algorithms: list}, table); !errors.Is(err, context.Canceled) || table.Done() != 1 {
		t.Errorf("%d runs, %v", table.Done(), err)
	}
}

func TestAnExperimentLeavesOthersTheirTurn(t *testing.T) {
	for _, pace := range []algorithms.Pace{algorithms.Long, algorithms.External} {
		ctx, stop := context.WithCancel(t.Context())
		began := make(chan struct{}, 1)
		hog := fake("hog", func(ctx context.Context, _ *solver.Problem, opts solver.Options) (solver.Result, error) {
			began <- struct{}{}
			for pace == algorithms.Long && ctx.Err() == nil {
				opts.Yield()
			}
			<-ctx.Done()
			return solver.Result{}, ctx.Err()
		})
		hog.Pace = pace
		list := algorithms.List{hog}
		before := runtime.GOMAXPROCS(2) // which leaves one core for long work
		shared := runner.New(list)
		runtime.GOMAXPROCS(before)
		table := newTable(mustRead(t, `{"vary": "users", "values": [5], "repeats": 1, "timeLimit": "1h", "solvers": ["hog"]}`, hog))
		over := make(chan error)
		go func() { over <- complete(ctx, Machine{Algorithms: list, Shared: shared}, table) }()
		<-began

		patience, giveUp := context.WithTimeout(ctx, 30*time.Second)
		dragger := shared.Join(patience)
		dragger.Yield()
		if patience.Err() != nil {
			t.Errorf("a %s run keeps the core", pace)
		}
		dragger.Leave()
		giveUp()
		stop()
		if err := <-over; !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	}
}
