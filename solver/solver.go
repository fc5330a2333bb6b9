package solver

import (
	"context"
	"time"
)

// Solver is an allocation algorithm.
type Solver interface {
	// Solve allocates p's users. When ctx ends, an anytime solver returns its
	// best answer so far and no error; any other may return ctx's error.
	Solve(ctx context.Context, p *Problem, opts Options) (Result, error)
}

// Func makes a [Solver] of a function.
type Func func(ctx context.Context, p *Problem, opts Options) (Result, error)

// Solve calls f.
func (f Func) Solve(ctx context.Context, p *Problem, opts Options) (Result, error) {
	return f(ctx, p, opts)
}

// Options are offered to every solver, and each uses those that apply to it.
type Options struct {
	// Seed fixes the choices that are left to chance.
	Seed uint64
	// Start is the answer from before an edit, one entry per user, or nil. The
	// edit may have made parts of it illegal; see [Ledger.Restore].
	Start Allocation
	// Improved, if set, hears of better allocations and tighter bounds while an
	// anytime solver runs. Calls never overlap, and the receiver may keep the result.
	Improved func(Result)
	// Workers is the most cores to use; 0 means all.
	Workers int
	// Yield, if set, is called about once a millisecond by solvers that run
	// long. It blocks while it is another solve's turn, and comes with Workers 1 or with Cores.
	Yield func()
	// Cores, if set, says how many of the Workers may compute at the moment. It
	// is asked often and from any goroutine, and says 1 while Yield may block.
	Cores func() int
}

// Result is a solver's answer.
type Result struct {
	Allocation Allocation
	// Bounds comes from solvers that can prove how good their allocation is.
	Bounds *Bounds
	// Objective comes from exact solvers that maximise something else.
	Objective *Objective
	// CostBounds comes with Bounds where the question is not [Question.Plain], and
	// has one bound for each of its aims: no allocation within the caps that is at
	// least as good as this one in users and in every earlier aim costs less.
	CostBounds []float64
	// Took, if above 0, is the solve time by the solver's own clock, without starting up or waiting.
	Took time.Duration
}

// Bounds hold for every allocation of the problem that is within its question's
// caps. Users beyond [Question.Serve] do not count.
type Bounds struct {
	// MaxAllocated is a number of users that no allocation exceeds.
	MaxAllocated int
	// MinServers is a number of servers that any allocation needs which serves
	// at least as many users as the result's.
	MinServers int
}

// Proves reports whether an allocation with this score is optimal for the paper's
// question. [Problem.Proves] judges any question.
func (b Bounds) Proves(s Score) bool {
	return s.Allocated == b.MaxAllocated && s.ServersUsed == b.MinServers
}

// Objective is the state of a search for the largest total weight of served users.
type Objective struct {
	// Value is the allocation's total, and Bound one that no allocation exceeds.
	Value, Bound float64
	// Finished says that the search ran to its end, so Value is the maximum.
	Finished bool
}
