package prove

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/knapsack"
	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// none stands for a column that the model lacks.
const none = -1

// A server's patterns are worth their columns if it has few kinds or few patterns.
const fewPatterns = 40

// MaxFlows limits a model's links. Beyond it no proof would end, and trying would take much memory.
const MaxFlows = 40_000

// model is an instance as an integer program. Its columns say which pattern each
// server has, or that it is closed, and how many of each class go to each server.
type model struct {
	mip.Model
	in      *instance.Instance
	clock   *scheduler.Clock
	classes []instance.Class
	classOf []int
	// flows lists each class's links. With more than one, it has a row in classRows.
	flows     [][]flow
	classRows []*lp.Row
	sites     []site
	// weight gives, by column, the weight of the users that one unit serves.
	weight []float64
	// conflicts are found in the second stage, and hold only there.
	conflicts conflicts
	// found, once set, has proven the most users.
	found atomic.Pointer[bottlenecks]
	// switches counts the servers that may be closed.
	switches int
	// serverOf gives each column's server.
	serverOf []int
	// unaided turns the heuristics off, for tests in which they could mask a false bound.
	unaided bool
}

// flow is the column that counts a class's users on a server.
type flow struct {
	class, server int
	column        int32
}

// site is a server's columns.
type site struct {
	instance.PatternSet
	closed int32
	// patterns has a column for each pattern; without patterns, one for being open.
	patterns []int32
	// flows lists the links of each group. With patterns, private users need none.
	flows [][]flow
	// Without patterns, counts has a column for each group, and knapsack says what they may be.
	counts   []int32
	knapsack *knapsack.Knapsack
}

// newModel returns nil if the instance is too large.
func newModel(in *instance.Instance, clock *scheduler.Clock) *model {
	classes, classOf := in.Classes(MaxFlows, clock)
	if classes == nil {
		return nil
	}
	return formulate(in, classes, classOf, in.PatternSet, clock)
}

func formulate(in *instance.Instance, classes []instance.Class, classOf []int, patterns PatternSource, clock *scheduler.Clock) *model {
	m := &model{in: in, clock: clock, classes: classes, classOf: classOf, sites: make([]site, len(in.Capacity))}
	m.flows, m.classRows = make([][]flow, len(m.classes)), make([]*lp.Row, len(m.classes))
	m.Splits = sync.OnceValue(m.splits)
	links := 0
	for i, class := range classes {
		m.flows[i], links = make([]flow, 0, len(class.Servers)), links+len(class.Servers)
	}
	columns := links + 8*len(m.sites) // a guess
	m.Hi, m.weight, m.serverOf = make([]float64, 0, columns), make([]float64, 0, columns), make([]int, 0, columns)
	for server, users := range in.Covered() {
		s := &m.sites[server]
		s.PatternSet, s.closed = patterns(server, users, clock), none
		if !s.Needed {
			s.closed = m.column(1, 0)
		}
		if len(s.Groups) > instance.FewKinds && len(s.Patterns) > fewPatterns {
			s.Patterns = nil // cuts describe so many dimensions more briefly
		}
		if s.Patterns != nil {
			m.addPatterns(server)
		} else {
			m.addKnapsack(server)
		}
		choice := ones(s.patterns)
		if s.closed != none {
			choice = append(choice, term(s.closed, 1))
			m.switches++
		}
		m.Rows = append(m.Rows, &lp.Row{Terms: choice, Lo: 1, Hi: 1})
		for len(m.serverOf) < len(m.Hi) {
			m.serverOf = append(m.serverOf, server)
		}
	}
	for class, flows := range m.flows {
		if len(flows) > 1 {
			m.atMost(sum(flows), len(m.classes[class].Users))
			m.classRows[class] = m.Rows[len(m.Rows)-1]
		}
	}
	return m
}

func (m *model) column(hi int, weight float64) int32 {
	m.Hi, m.weight = append(m.Hi, float64(hi)), append(m.weight, weight)
	return int32(len(m.Hi) - 1)
}

func (m *model) atMost(terms []lp.Term, hi int) {
	m.Rows = append(m.Rows, &lp.Row{Terms: terms, Lo: math.Inf(-1), Hi: float64(hi)})
}

// link adds a flow to the server for each class among the users, of at most so many.
func (m *model) link(server int, users []int, most int) []flow {
	flows := make([]flow, 0, min(len(users), len(m.classes)))
	for _, user := range users {
		if class := m.classOf[user]; m.classes[class].Users[0] == user && most > 0 {
			f := flow{class, server, m.column(min(most, len(m.classes[class].Users)), m.in.Weight(user))}
			flows, m.flows[class] = append(flows, f), append(m.flows[class], f)
		}
	}
	return flows
}

// addPatterns lets each group's shared users fill the slots of the server's pattern.
func (m *model) addPatterns(server int) {
	s := &m.sites[server]
	s.patterns, s.flows = make([]int32, len(s.Patterns)), make([][]flow, len(s.Groups))
	for i, p := range s.Patterns {
		s.patterns[i] = m.column(1, p.Value)
	}
	for g, group := range s.Groups {
		most := 0
		for _, p := range s.Patterns {
			most = max(most, p.Slots[g])
		}
		if most == 0 {
			continue
		}
		s.flows[g] = m.link(server, group.Shared, most)
		terms := make([]lp.Term, 0, len(s.flows[g])+len(s.Patterns))
		for _, f := range s.flows[g] {
			terms = append(terms, term(f.column, 1))
		}
		for i, p := range s.Patterns {
			if p.Slots[g] > 0 {
				terms = append(terms, term(s.patterns[i], -p.Slots[g]))
			}
		}
		m.atMost(terms, 0)
		m.Sums = append(m.Sums, terms[len(s.flows[g]):])
	}
}

func term(column int32, coefficient int) lp.Term {
	return lp.Term{Column: column, Coefficient: int32(coefficient)}
}

func ones(columns []int32) []lp.Term {
	terms := make([]lp.Term, len(columns))
	for i, column := range columns {
		terms[i] = term(column, 1)
	}
	return terms
}

func sum(flows []flow) []lp.Term {
	terms := make([]lp.Term, len(flows))
	for i, f := range flows {
		terms[i] = term(f.column, 1)
	}
	return terms
}
