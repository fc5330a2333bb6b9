package importer

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

func (p *part) positions() iter.Seq[*orb.Point] {
	return func(yield func(*orb.Point) bool) {
		for i := range p.servers {
			if !yield(&p.servers[i].Position) {
				return
			}
		}
		for i := range p.users {
			if !yield(&p.users[i].Position) {
				return
			}
		}
	}
}

// layPlane turns the x and y of all parts into positions on one plane, if they are on one.
func (out *Outcome) layPlane(s *sim.Scenario, parts []*part) error {
	flat := slices.IndexFunc(parts, func(p *part) bool { return p.report.Plane })
	if flat < 0 {
		return nil
	}
	if at := slices.IndexFunc(parts, func(p *part) bool { return !p.report.Plane }); at >= 0 {
		problem := &Problem{Message: fmt.Sprintf("its positions were read as degrees, but those of %s are on a plane; all files must be one or the other", parts[flat].file.Name)}
		if parts[at].scenario == nil {
			problem.Cures = []Cure{planeCure}
		}
		out.Apart = true
		return parts[at].fail(problem)
	}
	plane := s.Plane()
	if plane == nil {
		plane = planeAround(parts)
		s.SetPlane(*plane)
	}
	reach, radius, laid := 0.0, 0.0, false
	for _, p := range parts {
		for i := range p.servers {
			if r := p.servers[i].Radius; r > radius { // an absent one is not
				radius = r
			}
		}
		var own *sim.Plane
		if p.scenario != nil {
			if own = p.scenario.Plane(); *own == *plane {
				continue
			}
		}
		for at := range p.positions() {
			if own != nil {
				at[0], at[1] = own.XY(*at)
			}
			if reach = max(reach, planar.Distance(*at, plane.Centre)); reach > limits.PlaneMetres {
				return p.fail(fmt.Errorf("x %.10g, y %.10g lies more than %d km from the plane's middle, which is the limit; are they metres?", at[0], at[1], limits.PlaneMetres/1000))
			}
			*at, laid = plane.Position(at[0], at[1]), true
		}
	}
	if laid {
		out.Notes = append(out.Notes, accuracy(*plane, reach, max(radius, generate.Paper().RadiusMax)))
	}
	return nil
}

// planeAround leaves a small plane's origin where it is, so that files that are imported apart agree.
func planeAround(parts []*part) *sim.Plane {
	const small, step = 10_000, 1000
	extent := orb.Bound{Min: orb.Point{math.Inf(1), math.Inf(1)}, Max: orb.Point{math.Inf(-1), math.Inf(-1)}}
	for _, p := range parts {
		for at := range p.positions() {
			for axis, v := range at {
				extent.Min[axis], extent.Max[axis] = min(extent.Min[axis], v), max(extent.Max[axis], v)
			}
		}
	}
	if max(-extent.Min[0], -extent.Min[1], extent.Max[0], extent.Max[1]) <= small {
		return &sim.Plane{}
	}
	middle := extent.Center()
	return &sim.Plane{Centre: [2]float64{step * math.Round(middle[0]/step), step * math.Round(middle[1]/step)}}
}

// accuracy states the error that laying the plane on the globe makes, where it could pass a centimetre.
func accuracy(plane sim.Plane, reach, radius float64) Note {
	const centimetre = 0.01
	across, within := plane.Shortfall(2*reach, reach), plane.Shortfall(min(radius, 2*reach), reach)
	if across <= centimetre {
		return Note{Text: "x and y are metres on a plane. Distances hold to a centimetre."}
	}
	return Note{Warning: within > centimetre, Text: fmt.Sprintf(
		"x and y are metres on a plane, which is laid on the globe. The error in a distance is at most %s across the whole plane, and %s over a radius of %g m. No distance grows.",
		roundedUp(across), roundedUp(within), radius)}
}

func roundedUp(metres float64) string {
	switch {
	case metres <= 0.01:
		return fmt.Sprintf("%.0f mm", math.Ceil(metres*1000))
	case metres <= 1:
		return fmt.Sprintf("%.0f cm", math.Ceil(metres*100))
	}
	return fmt.Sprintf("%.0f m", math.Ceil(metres))
}
