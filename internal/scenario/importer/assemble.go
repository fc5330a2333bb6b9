package importer

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/sim"
)

// assemble joins the files' features in the order of the files.
func (out *Outcome) assemble(parts []*part, seed uint64) (*sim.Scenario, error) {
	parts = trimFills(parts)
	s := describe(parts)
	err := out.layPlane(s, parts)
	if err != nil {
		return nil, err
	}
	if s.Resources, err = chooseResources(parts); err != nil {
		return nil, err
	}
	draw := newDrawer(seed, s.Resources)
	for _, p := range parts {
		if p.scenario == nil {
			if err := draw.complete(p); err != nil {
				return nil, p.fail(err)
			}
		}
	}
	for _, kind := range []Kind{Servers, Users} {
		if err := settleIDs(parts, kind); err != nil {
			return nil, err
		}
	}
	for _, p := range parts {
		s.Servers, s.Users = append(s.Servers, p.servers...), append(s.Users, p.users...)
	}
	return s, s.Validate()
}

// trimFills leaves to each filling scenario only the kinds that are not imported.
func trimFills(parts []*part) []*part {
	for _, p := range parts {
		if !p.file.Fill {
			continue
		}
		if slices.ContainsFunc(parts, func(o *part) bool { return !o.file.Fill && len(o.servers) > 0 }) {
			p.servers = nil
		}
		if slices.ContainsFunc(parts, func(o *part) bool { return !o.file.Fill && len(o.users) > 0 }) {
			p.users = nil
		}
		p.report.Servers, p.report.Users = len(p.servers), len(p.users)
	}
	return slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.file.Fill && len(p.servers)+len(p.users) == 0 })
}

// describe names the scenario and credits its data. The first scenario among the files passes on its other members.
func describe(parts []*part) *sim.Scenario {
	s := new(sim.Scenario)
	if at := slices.IndexFunc(parts, func(p *part) bool { return p.scenario != nil }); at >= 0 {
		*s = *parts[at].scenario
		s.Servers, s.Users = nil, nil
	}
	var names, sources []string
	for _, p := range parts {
		name := strings.TrimSuffix(path.Base(strings.ReplaceAll(p.file.Name, `\`, "/")), ".gz")
		if name = strings.TrimSuffix(name, path.Ext(name)); p.scenario == nil && !slices.Contains(names, name) {
			names = append(names, name)
		}
		if p.source != "" && !slices.Contains(sources, p.source) {
			sources = append(sources, p.source)
		}
	}
	if len(names) > 0 {
		s.Name = joined(names, len(names))
	}
	s.Source = strings.Join(sources, " ")
	return s
}

// chooseResources takes a scenario's, or else those that columns name, or else as many as a list has.
func chooseResources(parts []*part) (names []string, err error) {
	fixed := slices.IndexFunc(parts, func(p *part) bool { return p.scenario != nil })
	if fixed >= 0 {
		names = parts[fixed].resources
	}
	for _, p := range parts {
		if p.scenario != nil && !slices.Equal(p.resources, names) {
			return nil, p.fail(fmt.Errorf("its resources are %s, but those of %s are %s", listed(p.resources), parts[fixed].file.Name, listed(names)))
		}
		for _, name := range p.resources {
			switch {
			case slices.Contains(names, name):
			case indexOfResource(names, name) >= 0 && !slices.Contains(p.resources, names[indexOfResource(names, name)]):
			case fixed >= 0:
				return nil, p.fail(fmt.Errorf("it has the resource %s, which %s lacks (it has %s); leave that column out, or import both servers and users",
					quoted(name), parts[fixed].file.Name, listed(names)))
			case len(names) == limits.Resources:
				return nil, p.fail(fmt.Errorf("the files name more than %d resources, which is the limit", limits.Resources))
			default:
				names = append(names, name)
			}
		}
	}
	// The paper's resources keep its order, whatever that of the columns, except in our own export.
	usual := slices.DeleteFunc(sim.DefaultResources(), func(name string) bool { return !slices.Contains(names, name) })
	if len(usual) == len(names) && fixed < 0 && !slices.ContainsFunc(parts, func(p *part) bool { return p.ownExport }) {
		names = usual
	}
	if len(names) > 0 {
		return names, nil
	}
	for _, p := range parts {
		if length := p.longestList(); length > 1 && length != len(sim.DefaultResources()) {
			for k := range length {
				names = append(names, "resource"+strconv.Itoa(k+1))
			}
			return names, nil
		}
	}
	return sim.DefaultResources(), nil
}

// indexOfResource lets a column "Memory" stand for a scenario's "RAM".
func indexOfResource(names []string, name string) int {
	if at := slices.Index(names, name); at >= 0 {
		return at
	}
	return slices.IndexFunc(names, func(other string) bool {
		return strings.EqualFold(other, name) || guessRole(other, "").role == resourceRole(name)
	})
}

func (p *part) longestList() (length int) {
	for i := range p.servers {
		length = max(length, len(p.servers[i].Capacity))
	}
	for i := range p.users {
		length = max(length, len(p.users[i].Demand))
	}
	return length
}
