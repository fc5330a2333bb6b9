package instance

import (
	"math"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
)

// Precision is the share by which a weighted optimum may be missed.
const Precision = 1e-6

// Status is what is known of an instance at one moment. It is never changed.
type Status struct {
	Best solver.Allocation
	Score
	// MaxValue is a total weight that no allocation exceeds.
	MaxValue float64
	// MinServers is needed by every allocation of the largest total weight.
	MinServers int
}

// Incumbent collects the allocations and bounds that concurrent tasks find for one instance.
type Incumbent struct {
	in       *Instance
	counting Counting
	now      atomic.Pointer[Status]
	// Changed, if set, is called after each improvement.
	Changed func()
}

// NewIncumbent starts from an allocation and the counting bounds.
func NewIncumbent(in *Instance, a solver.Allocation) *Incumbent {
	r := &Incumbent{in: in, counting: in.Counting()}
	a = in.Legal(a)
	r.now.Store(r.counted(&Status{Best: a, Score: in.Score(a), MaxValue: r.counting.MaxValue}))
	return r
}

// Now returns the present status.
func (r *Incumbent) Now() *Status { return r.now.Load() }

// Offer keeps the legal part of an allocation if that is the best so far.
func (r *Incumbent) Offer(a solver.Allocation) {
	if !r.in.Score(a).Better(r.Now().Score) {
		return
	}
	a = r.in.Legal(a)
	score := r.in.Score(a)
	r.update(func(s *Status) bool {
		better := score.Better(s.Score)
		s.Best, s.Score = a, score
		return better
	})
}

// LimitValue notes that no allocation weighs more than bound.
func (r *Incumbent) LimitValue(bound float64) {
	if r.in.Lexicographic {
		bound = math.Floor(bound)
	} else {
		bound *= generous
	}
	r.update(func(s *Status) bool {
		tighter := bound < s.MaxValue
		s.MaxValue = bound
		return tighter
	})
}

// LimitServers notes that every allocation of the largest weight needs this many servers.
func (r *Incumbent) LimitServers(bound int) {
	r.update(func(s *Status) bool {
		tighter := bound > s.MinServers
		s.MinServers = bound
		return tighter
	})
}

// update publishes a changed copy of the status if change says that it is better.
func (r *Incumbent) update(change func(*Status) bool) {
	for {
		old := r.Now()
		next := *old
		if !change(&next) {
			return
		}
		if r.now.CompareAndSwap(old, r.counted(&next)) {
			break
		}
	}
	if r.Changed != nil {
		r.Changed()
	}
}

// counted raises a new status's bound on servers to what counting shows. An
// allocation of the most users has at least as many as the best.
func (r *Incumbent) counted(s *Status) *Status {
	if r.in.Lexicographic {
		s.MinServers = max(s.MinServers, r.counting.MinServers(int(s.Value), int(s.Value)))
	}
	return s
}

// Wanted is the least total weight that would count as an improvement.
func (r *Incumbent) Wanted() float64 {
	if r.in.Lexicographic {
		return r.Now().Value + 1
	}
	return r.Now().Value * (1 + Precision/2)
}

// Exhausted notes that no allocation reaches the wanted weight.
func (r *Incumbent) Exhausted() { r.LimitValue(math.Nextafter(r.Wanted(), 0)) }

// ValueProven reports whether the first objective is settled.
func (r *Incumbent) ValueProven() bool { return r.valueProven(r.Now()) }

func (r *Incumbent) valueProven(s *Status) bool {
	return s.MaxValue <= s.Value || (!r.in.Lexicographic && s.MaxValue <= s.Value*(1+Precision))
}

// Proven reports whether the best allocation is known to be optimal.
func (r *Incumbent) Proven() bool {
	s := r.Now()
	return r.valueProven(s) && s.Servers <= s.MinServers
}
