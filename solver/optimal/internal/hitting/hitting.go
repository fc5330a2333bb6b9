// Package hitting finds a large set of elements that contains none of the given
// conflicts whole. The elements left out are a small hitting set of the conflicts.
package hitting

import (
	"math/rand/v2"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Search is a set that local search keeps clear of a growing list of conflicts. It proves nothing.
type Search struct {
	// In says which elements are in the set. It is only to be read.
	In   []bool
	size int
	// barred elements are conflicts on their own, and never enter.
	barred []bool
	bars   int

	clock     *scheduler.Clock
	random    *rand.Rand
	conflicts []conflict
	of        [][]int // by element: its conflicts
	broken    []int
	// score is, by element, the weight of the conflicts that flipping it would break or mend.
	score, flipped []int
	step           int
}

// conflict counts its members that are outside the set, and sums them to know the last.
type conflict struct {
	members                     []int
	outside, outsideSum, weight int
}

// NewSearch starts from a set.
func NewSearch(in []bool, clock *scheduler.Clock, random *rand.Rand) *Search {
	n := len(in)
	s := &Search{In: make([]bool, n), barred: make([]bool, n), clock: clock, random: random, of: make([][]int, n), score: make([]int, n), flipped: make([]int, n)}
	s.Adopt(in)
	return s
}

// Adopt moves to another set, which has no barred element.
func (s *Search) Adopt(in []bool) {
	for element := range in {
		if in[element] != s.In[element] {
			s.flip(element)
		}
	}
}

// Add notes a conflict, which is not empty.
func (s *Search) Add(members []int) {
	if element := members[0]; len(members) == 1 && !s.barred[element] {
		if s.barred[element], s.bars = true, s.bars+1; s.In[element] {
			s.flip(element)
		}
	}
	id, c := len(s.conflicts), conflict{members: members, weight: 1}
	for _, element := range members {
		if s.of[element] = append(s.of[element], id); !s.In[element] {
			c.outside, c.outsideSum = c.outside+1, c.outsideSum+element
		}
	}
	if s.conflicts = append(s.conflicts, c); c.outside == 0 {
		s.broken = append(s.broken, id)
	}
	s.credit(&c, 1)
}

func (s *Search) credit(c *conflict, weight int) {
	switch c.outside {
	case 0:
		for _, element := range c.members {
			s.score[element] += weight
		}
	case 1:
		s.score[c.outsideSum] += weight
	}
}

func (s *Search) flip(element int) {
	change := -1
	if s.In[element] {
		change = 1
	}
	s.In[element], s.size, s.flipped[element] = !s.In[element], s.size-change, s.step
	for _, id := range s.of[element] {
		c := &s.conflicts[id]
		if s.credit(c, -c.weight); c.outside == 0 {
			at := slices.Index(s.broken, id)
			s.broken = slices.Delete(s.broken, at, at+1)
		}
		c.outside, c.outsideSum = c.outside+change, c.outsideSum+change*element
		if s.credit(c, c.weight); c.outside == 0 {
			s.broken = append(s.broken, id)
		}
	}
	s.clock.Spend(20 + 8*len(s.of[element]))
}

// Find looks, for so many steps, for a set of at least this size, and adds whatever else fits.
// Each step swaps a member of a broken conflict for the least harmful outsider. Conflicts
// gain weight while they stay broken, which drives the search out of local optima.
func (s *Search) Find(size, steps int) bool {
	if size > len(s.In)-s.bars {
		return false
	}
	for range steps {
		s.step++
		if len(s.broken) > 0 {
			s.flip(s.best(s.conflicts[s.broken[s.random.IntN(len(s.broken))]].members))
		}
		for s.size < size {
			s.flip(s.leastHarmful())
		}
		if len(s.broken) == 0 {
			for _, element := range s.random.Perm(len(s.In)) {
				if !s.In[element] && s.score[element] == 0 {
					s.flip(element)
				}
			}
			return true
		}
		for _, id := range s.broken {
			s.conflicts[id].weight++
			s.credit(&s.conflicts[id], 1)
		}
	}
	return false
}

// best is the member that mends most. One that has only just entered comes last, and ties go to the longest unmoved.
func (s *Search) best(members []int) int {
	best, most := -1, -1
	for _, element := range members {
		score := s.score[element]
		if s.flipped[element] == s.step-1 {
			score = 0
		}
		if score > most || (score == most && s.flipped[element] < s.flipped[best]) {
			best, most = element, score
		}
	}
	return best
}

func (s *Search) leastHarmful() int {
	best, least := -1, 0
	for element, in := range s.In {
		if in || s.barred[element] {
			continue
		}
		score := s.score[element]
		if s.flipped[element] == s.step {
			score = 1 << 60
		}
		if best < 0 || score < least || (score == least && s.flipped[element] < s.flipped[best]) {
			best, least = element, score
		}
	}
	s.clock.Spend(2 * len(s.In))
	return best
}
