package importer

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

// drawer supplies what tables lack, as the paper's recipe does. It draws for every
// feature, needed or not, so that filling in one cell changes no other.
type drawer struct {
	recipe                     generate.Recipe
	resources                  []string
	radii, capacities, demands *rand.Rand
	// levelOf is each resource's place in the paper's demand levels.
	levelOf []int
}

func newDrawer(seed uint64, resources []string) *drawer {
	stream := func(number uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, number)) }
	d := &drawer{recipe: generate.Paper(), resources: resources, radii: stream(1), capacities: stream(2), demands: stream(3)}
	d.recipe.Seed = seed
	for k, name := range resources {
		place := slices.Index(sim.DefaultResources(), name)
		if place < 0 {
			place = k % len(sim.DefaultResources())
		}
		d.levelOf = append(d.levelOf, place)
	}
	return d
}

// gaps records, for one kind in one file, the lines on which each thing was drawn.
type gaps struct {
	radius  tally
	amounts []tally
	spread  int
}

func (d *drawer) complete(p *part) (err error) {
	places := make([]int, len(p.resources))
	for k, name := range p.resources {
		places[k] = indexOfResource(d.resources, name)
	}
	g := gaps{amounts: make([]tally, len(d.resources))}
	for i := range p.servers {
		s, line := &p.servers[i], p.lines[Servers][i]
		if radius := d.recipe.DrawRadius(d.radii); math.IsNaN(s.Radius) {
			s.Radius = radius
			g.radius.add("%d", line)
		}
		if s.Capacity, err = g.merge(d.recipe.DrawCapacity(d.capacities, len(d.resources)), s.Capacity, places, line); err != nil {
			return err
		}
	}
	d.tell(p.report, g, len(p.servers), "capacity", fmt.Sprintf("normal, mean %g, spread %g", d.recipe.Capacity, d.recipe.Spread))
	g = gaps{amounts: make([]tally, len(d.resources))}
	for i := range p.users {
		level, drawn := d.recipe.DrawDemand(d.demands), make([]float64, len(d.resources))
		for k := range drawn {
			drawn[k] = level[d.levelOf[k]]
		}
		if p.users[i].Demand, err = g.merge(drawn, p.users[i].Demand, places, p.lines[Users][i]); err != nil {
			return err
		}
	}
	d.tell(p.report, g, len(p.users), "demand", "low, medium or high")
	return nil
}

// merge lays given amounts over drawn ones. Places are the resources of a file's columns; without them, given is a list.
func (g *gaps) merge(drawn, given []float64, places []int, line int) ([]float64, error) {
	switch {
	case len(places) > 0 || given == nil:
		for k := range drawn {
			if column := slices.Index(places, k); column >= 0 && !math.IsNaN(given[column]) {
				drawn[k] = given[column]
			} else {
				g.amounts[k].add("%d", line)
			}
		}
		return drawn, nil
	case len(given) == len(drawn):
		for k, amount := range given {
			if math.IsNaN(amount) {
				given[k] = drawn[k]
				g.amounts[k].add("%d", line)
			}
		}
		return given, nil
	case len(given) == 1:
		g.spread++
		return slices.Repeat(given, len(drawn)), nil
	}
	return nil, fmt.Errorf("line %d: it lists %d amounts, but there are %s", line, len(given), counted(len(drawn), "resource"))
}

func (d *drawer) tell(r *Report, g gaps, total int, vector, how string) {
	say := func(what, how string, lines tally) {
		if lines.count == total {
			r.note("Drawn from seed %d: %s (%s).", d.recipe.Seed, what, how)
		} else {
			r.warn("Drawn from seed %d where the cell is empty: %s, on line %s.", d.recipe.Seed, what, &lines)
		}
	}
	if g.radius.count > 0 {
		say("radius", fmt.Sprintf("%g to %g m", d.recipe.RadiusMin, d.recipe.RadiusMax), g.radius)
	}
	// Resources that were drawn on the same lines share a note.
	for k, lines := range g.amounts {
		same := func(other tally) bool { return other.count == lines.count && slices.Equal(other.first, lines.first) }
		if lines.count == 0 || slices.IndexFunc(g.amounts, same) < k {
			continue
		}
		var names []string
		for j, other := range g.amounts {
			if same(other) {
				names = append(names, d.resources[j])
			}
		}
		say(vector+" of "+joined(names, len(names)), how, lines)
	}
	if g.spread > 0 {
		r.note("A %s of one number was used for each of %s.", vector, strings.Join(d.resources, ", "))
	}
}
