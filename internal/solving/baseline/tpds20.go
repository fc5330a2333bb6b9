package baseline

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/eualab/eualab/internal/base/norm"
	"github.com/eualab/eualab/solver"
)

// TPDS20 is adapted from EUAGame, and bears the name that Lai et al. give it.
//
// An unserved user costs its summed demand. One of n users on a server costs
// 1 - f(n) times that, where f(n) is -log_X(n) per cent. All start unserved;
// each round one user, drawn from those who can lower the total cost, makes
// its best move.
type TPDS20 struct {
	// X lies between 0.9 and 1. The nearer to 1, the more sharing a server saves.
	X float64
}

const (
	maxDiscount = 0.99
	// tie is the share of the loads concerned below which a gain is rounding noise.
	tie = 1e-12
	// workPerYield is about a millisecond's worth of servers looked at.
	workPerYield = 50_000
)

// Solve plays until nobody can improve. An unfinished game is no answer, so
// the end of ctx is an error.
func (t TPDS20) Solve(ctx context.Context, p *solver.Problem, opts solver.Options) (solver.Result, error) {
	g, players, random := newGame(p, t.X), newPlayers(p), seeded(opts.Seed)
	// Drawing again until someone can move picks evenly among those who can.
	for work := 0; len(players.awake) > 0; {
		drawn := random.IntN(len(players.awake))
		user := players.awake[drawn]
		from := g.Allocation()[user]
		if to := g.bestMove(user); to == from {
			players.rest(drawn)
		} else {
			g.move(user, to)
			players.wake(from)
			players.wake(to)
		}
		if work += 1 + len(p.Covering[user]); work >= workPerYield {
			work = 0
			if opts.Yield != nil {
				opts.Yield()
			}
			if err := ctx.Err(); err != nil {
				return solver.Result{}, fmt.Errorf("stopped before the game had settled: %w", err)
			}
		}
	}
	return solver.Result{Allocation: g.Allocation()}, nil
}

// game tracks what sharing saves: on each server, f(its users) times its load.
// The total cost is all users' sizes less those savings.
type game struct {
	*solver.Ledger
	covering [][]int
	size     []float64 // by user: its summed demand
	load     []float64 // by server: its users' sizes
	discount []float64 // f, by number of users
}

func newGame(p *solver.Problem, x float64) *game {
	g := &game{
		Ledger:   solver.NewLedger(p),
		covering: p.Covering,
		size:     make([]float64, len(p.Demand)),
		load:     make([]float64, len(p.Capacity)),
		discount: make([]float64, len(p.Demand)+1),
	}
	// One unit for all changes no comparison, and keeps sums of huge amounts finite.
	unit := slices.Max(append(norm.Of(p.Demand), 1))
	for user, demand := range p.Demand {
		for _, amount := range demand {
			g.size[user] += amount / unit
		}
	}
	for n := 2; n < len(g.discount); n++ {
		g.discount[n] = min(maxDiscount, -math.Log(float64(n))/math.Log(x)/100)
	}
	return g
}

// gain is how much more a server saves once a user has joined (+1) or left (-1).
func (g *game) gain(user, server, change int) float64 {
	n, load := g.Users(server), g.load[server]
	return g.discount[n+change]*(load+float64(change)*g.size[user]) - g.discount[n]*load
}

// bestMove is where the user lowers the total cost most, or where it is now.
// Being served wins a tie, and leaving for the cloud never saves anything.
func (g *game) bestMove(user int) int {
	from := g.Allocation()[user]
	best, toBeat := from, 0.0
	if from != solver.Cloud {
		toBeat = -g.gain(user, from, -1) + tie*g.load[from]
	}
	for _, server := range g.covering[user] {
		if server == from || !g.Fits(user, server) {
			continue
		}
		gain, noise := g.gain(user, server, 1), tie*g.load[server]
		if best == solver.Cloud || gain > toBeat+noise {
			best, toBeat = server, gain+noise
		}
	}
	return best
}

func (g *game) move(user, to int) {
	if from := g.Allocation()[user]; from != solver.Cloud {
		g.load[from] = max(0, g.load[from]-g.size[user])
	}
	g.load[to] += g.size[user]
	g.Place(user, to)
}
