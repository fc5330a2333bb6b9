package importer

import (
	"errors"
	"fmt"

	"github.com/eualab/eualab/sim"
)

// part is what one file brings to the scenario. Until it is assembled, a table's features have no id
// where the file gives none, absent for each number that it lacks, and on a plane x and y for a position.
type part struct {
	file   File
	report *Report
	room   *room

	// scenario is set if the file is one.
	scenario *sim.Scenario
	servers  []sim.Server
	users    []sim.User
	// lines are where a table's servers and users stand.
	lines map[Kind][]int
	// resources names the amounts of its vectors; nil if they come in a list or not at all.
	resources []string
	source    string
	ownExport bool
}

func (p *part) read() error {
	t, err := p.open()
	switch {
	case err != nil:
		return err
	case t != nil:
		return p.readTable(t)
	}
	return p.readScenario()
}

func (p *part) readScenario() error {
	s := p.scenario
	p.resources, p.source, p.report.Plane = s.Resources, s.Source, s.Plane() != nil
	if p.file.Plane && !p.report.Plane {
		return errors.New("it is a scenario in degrees, so it cannot be read as a plane")
	}
	if p.report.Kind.includes(Servers) {
		p.servers = s.Servers
	}
	if p.report.Kind.includes(Users) {
		p.users = s.Users
	}
	if p.file.Merge {
		p.mergeScenario()
	}
	p.report.Servers, p.report.Users = len(p.servers), len(p.users)
	if p.file.Fill {
		return nil
	}
	return p.room.take(len(p.servers), len(p.users))
}

func (p *part) fail(err error) error {
	problem, ok := errors.AsType[*Problem](err)
	if !ok {
		problem = &Problem{Message: err.Error()}
	}
	p.report.Problem = problem
	return fmt.Errorf("%s: %w", p.file.Name, problem)
}
