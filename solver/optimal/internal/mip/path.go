package mip

import "github.com/eualab/eualab/solver/optimal/internal/lp"

// From the depth deep, nodes are saved without their solution. From veryDeep, only one
// in stride is saved at all, since a dive can pass hundreds. Tests lower them.
var deep, veryDeep, stride = 4, 24, 12

// path is the way from the root to the present node.
type path struct {
	nodes     []*node // by depth
	decisions []decision
}

type node struct {
	state lp.State
	// decisions counts those that led here.
	decisions int
}

type decision struct {
	branch
	side int
}

// savedAt is the nearest depth, at or above this one, whose node has a state.
func savedAt(depth int) int { return depth - max(depth-veryDeep, 0)%stride }

// save notes the present node, to come back to it.
func (s *Search) save(depth int) {
	p := &s.path
	if depth == len(p.nodes) {
		p.nodes = append(p.nodes, &node{})
	}
	if depth == 0 {
		p.decisions = p.decisions[:0]
	}
	n := p.nodes[depth]
	n.decisions = len(p.decisions)
	if depth < deep {
		s.lp.Save(&n.state)
	} else if savedAt(depth) == depth {
		s.lp.SaveBasis(&n.state)
	}
}

// descend is [Search.apply] for a branch that the tree takes.
func (s *Search) descend(b branch, side int) bool {
	s.path.decisions = append(s.path.decisions, decision{b, side})
	return s.apply(b, side)
}

// restore returns to a node. One without a state is reached by the decisions since
// an earlier one. It then lacks the cuts and fixings on the way, and so holds no less.
func (s *Search) restore(depth int) {
	p := &s.path
	from := p.nodes[savedAt(depth)]
	p.decisions = p.decisions[:p.nodes[depth].decisions]
	s.lp.Restore(&from.state)
	for _, d := range p.decisions[from.decisions:] {
		s.apply(d.branch, d.side)
	}
}
