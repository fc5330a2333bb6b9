package algorithms

import (
	"github.com/eualab/eualab/internal/solving/baseline"
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal"
)

var (
	qoeL  = Param{Name: "qoe-l", Label: "Highest QoE (L)", Default: 5, Above: 0, Below: 1e6}
	qoeA  = Param{Name: "qoe-a", Label: "QoE steepness (a)", Default: 1.5, Above: 0, Below: 1e6}
	qoeB  = Param{Name: "qoe-b", Label: "QoE midpoint (b)", Default: 2, Above: -1e6, Below: 1e6}
	gameX = Param{Name: "tpds-x", Label: "Sharing base (x)", Default: 0.95, Above: 0.9, Below: 1}
)

// Builtin returns the algorithms that ship with the product.
func Builtin() List {
	return List{
		{Name: "mcf", Label: "MCF", Pace: Instant, New: always(solver.MCF{}),
			About: "Most Capacity First: smallest users first, each to the server in use with the most room."},
		{Name: "optimal", Label: "Optimal", Pace: Long, Searches: true, Caps: true, New: func(Params) solver.Solver { return optimal.New() },
			About: "The most users, then the fewest servers, with bounds that show how close it is."},
		{Name: "greedy", Label: "Greedy", Pace: Instant, New: always(baseline.Greedy{}),
			About: "Each user in turn to the server with the most room, in use or not."},
		{Name: "random", Label: "Random", Pace: Instant, Seeded: true, New: always(baseline.Random{}),
			About: "Each user in turn to any server with room."},
		{Name: "icsoc19", Label: "ICSOC19", Pace: Long, Searches: true, Params: []Param{qoeL, qoeA, qoeB}, New: newICSOC19,
			About: "The highest total quality of experience, on however many servers (adapted)."},
		{Name: "tpds20", Label: "TPDS20", Pace: Long, Seeded: true, Params: []Param{gameX}, New: newTPDS20,
			About: "A game: users move to where sharing a server saves most, until none can (adapted)."},
		{Name: "ff", Label: "First Fit", Pace: Instant, New: always(baseline.FirstFit{}),
			About: "Each user in turn to the first server in use where it fits."},
		{Name: "ffd", Label: "First Fit Decreasing", Pace: Instant, New: always(baseline.FirstFit{Order: baseline.Decreasing}),
			About: "Largest users first, each to the first server in use where it fits."},
		{Name: "ffi", Label: "First Fit Increasing", Pace: Instant, New: always(baseline.FirstFit{Order: baseline.Increasing}),
			About: "Smallest users first, each to the first server in use where it fits."},
		{Name: "bf", Label: "Best Fit", Pace: Instant, New: always(baseline.BestFit{}),
			About: "Each user in turn to the fullest server in use where it fits."},
		{Name: "bfd", Label: "Best Fit Decreasing", Pace: Instant, New: always(baseline.BestFit{Order: baseline.Decreasing}),
			About: "Largest users first, each to the fullest server in use where it fits."},
		{Name: "bfi", Label: "Best Fit Increasing", Pace: Instant, New: always(baseline.BestFit{Order: baseline.Increasing}),
			About: "Smallest users first, each to the fullest server in use where it fits."},
		{Name: "bvf", Label: "Best Value First", Pace: Instant, Caps: true, New: always(solver.BestValue{}),
			About: "Opens the server that adds the most users for its cost, until a cap is reached."},
	}
}

// always is the constructor of a solver without settings or memory.
func always(s solver.Solver) func(Params) solver.Solver {
	return func(Params) solver.Solver { return s }
}

func newICSOC19(p Params) solver.Solver {
	return optimal.Weighted(baseline.QoE{L: p.Get(qoeL), A: p.Get(qoeA), B: p.Get(qoeB)}.Of)
}

func newTPDS20(p Params) solver.Solver { return baseline.TPDS20{X: p.Get(gameX)} }
