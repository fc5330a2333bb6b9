package importer

import (
	"encoding/json"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/sim"
)

var mergeCure = Cure{Label: "Merge the servers on each position", Option: "merge"}

// stack is the server that stands for all on one position.
type stack struct {
	part  *part
	index int
	// ids are those of the others in it.
	ids map[string]bool
}

// merge adds a server to the first on its position, and reports whether there is one. If not, the caller
// must append it. A repeat, as in a log or under an id that the stack has, adds nothing.
func (p *part) merge(s sim.Server, repeat bool) bool {
	first := p.room.stacks[s.Position]
	if first == nil {
		if p.room.stacks == nil {
			p.room.stacks = map[orb.Point]*stack{}
		}
		p.room.stacks[s.Position] = &stack{part: p, index: len(p.servers), ids: map[string]bool{}}
		return false
	}
	into := &first.part.servers[first.index]
	if repeat || s.ID != "" && (s.ID == into.ID || first.ids[s.ID]) || s.Off && !into.Off {
		return true
	}
	first.ids[s.ID] = true
	alike := slices.Equal(first.part.resources, p.resources)
	if into.Off && !s.Off && alike {
		*into = s
		return true
	}
	if math.IsNaN(into.Radius) || s.Radius > into.Radius {
		into.Radius = s.Radius
	}
	if alike {
		into.Capacity = added(into.Capacity, s.Capacity)
	}
	addPrice(into, s)
	return true
}

// added leaves an amount absent only where both are. A list of one number stands for all resources.
func added(a, b []float64) []float64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	sum := slices.Clone(a)
	for k := 0; k < len(sum) && len(b) > 0; k++ {
		if more := b[k%len(b)]; math.IsNaN(sum[k]) {
			sum[k] = more
		} else if !math.IsNaN(more) {
			sum[k] = min(sum[k]+more, math.MaxFloat64)
		}
	}
	return sum
}

func addPrice(into *sim.Server, s sim.Server) {
	a, errA := into.Price()
	b, errB := s.Price()
	if errA == nil && errB == nil && (into.Extra["price"] != nil || s.Extra["price"] != nil) {
		extra := map[string]json.RawMessage{}
		maps.Copy(extra, into.Extra)
		extra["price"], into.Extra = rawjson.AppendFloat(nil, min(a+b, math.MaxFloat64)), extra
	}
}

func (p *part) mergeScenario() {
	all := p.servers
	p.servers = nil
	for _, s := range all {
		if !p.merge(s, false) {
			p.servers = append(p.servers, s)
		}
	}
	p.tellStacks(len(all)-len(p.servers), false)
}

// tellStacks says what was merged, or what could be. It is not done unasked, as a mast's sectors share a position.
func (p *part) tellStacks(merged int, log bool) {
	positions := map[orb.Point]bool{}
	for i := range p.servers {
		positions[p.servers[i].Position] = true
	}
	r, count := p.report, len(p.servers)+merged
	switch stacked := counted(count, "server") + " on " + counted(len(positions), "position"); {
	case count == len(positions):
	case merged > 0 && log:
		r.Movement = true
		r.note("As the rows are those of a log, %s were merged, one on each.", stacked)
	case merged > 0:
		r.note("%s were merged, one on each. It has the first's id, the largest radius, and the sum of the capacities and prices that the file gives.", stacked)
	case log:
		r.Movement = true
		r.warn("There are %s. With a time in each row, it looks like a log of connections, in which a position is one server.", stacked)
		r.offer(mergeCure)
	default:
		r.warn("There are %s. That is right for a mast's sectors, but not for rows that tell of one server again.", stacked)
		r.offer(mergeCure)
	}
}
