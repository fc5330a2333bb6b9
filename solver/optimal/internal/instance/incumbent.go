package instance

import (
	"math"
	"sync/atomic"

	"github.com/eualab/eualab/solver"
)

// Precision is the share by which a weighted optimum may be missed.
const Precision = 1e-6

// Standing is what is known of an instance at one moment. It is never changed.
type Standing struct {
	Best solver.Allocation
	Score
	// MaxValue is a total weight that no allocation exceeds.
	MaxValue float64
	// MinServers is needed by every allocation of the largest total weight.
	MinServers int
}

// Record collects the allocations and bounds that concurrent tasks find for one instance.
type Record struct {
	in    *Instance
	quick Quick
	now   atomic.Pointer[Standing]
	// Changed, if set, is called after each improvement.
	Changed func()
}

// NewRecord starts from an allocation and the quick bounds.
func NewRecord(in *Instance, a solver.Allocation) *Record {
	r := &Record{in: in, quick: in.Quick()}
	a = in.Legal(a)
	r.now.Store(r.counted(&Standing{Best: a, Score: in.Score(a), MaxValue: r.quick.MaxValue}))
	return r
}

// Now returns the present standing.
func (r *Record) Now() *Standing { return r.now.Load() }

// Offer keeps the legal part of an allocation if that is the best so far.
func (r *Record) Offer(a solver.Allocation) {
	if !r.in.Score(a).Better(r.Now().Score) {
		return
	}
	a = r.in.Legal(a)
	score := r.in.Score(a)
	r.update(func(s *Standing) bool {
		better := score.Better(s.Score)
		s.Best, s.Score = a, score
		return better
	})
}

// LimitValue notes that no allocation weighs more than bound.
func (r *Record) LimitValue(bound float64) {
	if r.in.Thrifty {
		bound = math.Floor(bound)
	} else {
		bound *= generous
	}
	r.update(func(s *Standing) bool {
		tighter := bound < s.MaxValue
		s.MaxValue = bound
		return tighter
	})
}

// LimitServers notes that every allocation of the largest weight needs this many servers.
func (r *Record) LimitServers(bound int) {
	r.update(func(s *Standing) bool {
		tighter := bound > s.MinServers
		s.MinServers = bound
		return tighter
	})
}

// update publishes a changed copy of the standing if change says that it is better.
func (r *Record) update(change func(*Standing) bool) {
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

// counted raises a new standing's bound on servers to what counting shows. An
// allocation of the most users has at least as many as the best.
func (r *Record) counted(s *Standing) *Standing {
	if r.in.Thrifty {
		s.MinServers = max(s.MinServers, r.quick.MinServers(int(s.Value), int(s.Value)))
	}
	return s
}

// Wanted is the least total weight that would count as an improvement.
func (r *Record) Wanted() float64 {
	if r.in.Thrifty {
		return r.Now().Value + 1
	}
	return r.Now().Value * (1 + Precision/2)
}

// Exhausted notes that no allocation reaches the wanted weight.
func (r *Record) Exhausted() { r.LimitValue(math.Nextafter(r.Wanted(), 0)) }

// ValueProven reports whether the first objective is settled.
func (r *Record) ValueProven() bool { return r.valueProven(r.Now()) }

func (r *Record) valueProven(s *Standing) bool {
	return s.MaxValue <= s.Value || (!r.in.Thrifty && s.MaxValue <= s.Value*(1+Precision))
}

// Proven reports whether the best allocation is known to be optimal.
func (r *Record) Proven() bool {
	s := r.Now()
	return r.valueProven(s) && s.Servers <= s.MinServers
}
