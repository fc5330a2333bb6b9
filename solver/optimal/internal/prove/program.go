package prove

import (
	"github.com/eualab/eualab/solver"
	"github.com/eualab/eualab/solver/optimal/internal/instance"
	"github.com/eualab/eualab/solver/optimal/internal/mip"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// PatternSource says what a server can do with its users, as [instance.Instance.PatternSet] does.
type PatternSource func(server int, users []int, clock *scheduler.Clock) instance.PatternSet

// Program is the integer program of an instance, for a caller with goals of its own.
//
// Its rows and cuts assume nothing about what is optimal but what the pattern sets say:
// they hold for every allocation that keeps within the patterns, uses the servers
// that are needed, and leaves no user unserved beside a closed server that is not rationed.
type Program struct {
	*mip.Model
	model *model
}

// NewProgram states an instance, which need not be connected. The caller sets NewOracle.
// The users of a class are all private or all shared.
func NewProgram(in *instance.Instance, classes []instance.Class, classOf []int, patterns PatternSource, clock *scheduler.Clock) Program {
	m := formulate(in, classes, classOf, patterns, clock)
	return Program{&m.Model, m}
}

// Weights gives, by column, the weight of the users that one unit serves.
func (p Program) Weights() []float64 { return p.model.weight }

// Site gives a server's pattern set with a column for each pattern, and the column that closes it, or -1.
func (p Program) Site(server int) (set instance.PatternSet, patterns []int32, closed int32) {
	s := &p.model.sites[server]
	return s.PatternSet, s.patterns, s.closed
}

// Flows visits each column that counts a class's users on a server.
func (p Program) Flows(visit func(class, server int, column int32)) {
	for _, flows := range p.model.flows {
		for _, f := range flows {
			visit(f.class, f.server, f.column)
		}
	}
}

// Switches counts the servers that may be closed.
func (p Program) Switches() int { return p.model.switches }

// Separator is one task's [mip.Oracle], less Offer.
type Separator struct{ *oracle }

// NewSeparator returns a separator for the task that has this clock.
func (p Program) NewSeparator(clock *scheduler.Clock) Separator {
	return Separator{p.model.newOracle(clock)}
}

// Round reads an allocation off x: exactly if x is whole, and else what is whole and fits.
func (s Separator) Round(x []float64) solver.Allocation { return s.round(x) }
