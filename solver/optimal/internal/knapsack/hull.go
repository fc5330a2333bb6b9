package knapsack

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/lp"
	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Inequality says that no load is worth more than Limit at these Values.
type Inequality struct {
	Values []int
	Limit  int
}

// Hull separates points from the convex hull of a knapsack's loads (Fenchel cuts).
type Hull struct {
	packer
	// loads are those that mattered lately, and will probably matter again.
	loads [][]int
}

const (
	// unit is the scale at which a linear program's values are read as whole numbers.
	unit = 1 << 16
	// outside is by what share a point must break an inequality.
	outside = 0.002
	// maxValue keeps an inequality's coefficients small.
	maxValue = 60
)

// NewHull prepares a knapsack whose sizes and rooms are at most a million.
func NewHull(k *Knapsack, clock *scheduler.Clock) *Hull {
	n := len(k.Most)
	return &Hull{packer: packer{Knapsack: k, clock: clock, blend: make([]int, len(k.Room)), bulk: make([]int, n), load: make([]int, n), bestLoad: make([]int, n)}}
}

// Separate returns an inequality that the point breaks, or nil if it finds none.
func (h *Hull) Separate(point []float64) *Inequality {
	h.blendFor(point)
	direction := h.direction(point)
	if direction == nil {
		return nil
	}
	top := slices.Max(direction)
	for scale := 1.0; scale <= maxValue; scale++ {
		cut := Inequality{Values: make([]int, len(point))}
		for item, value := range direction {
			cut.Values[item] = int(math.Round(value / top * scale))
		}
		for _, load := range h.loads {
			cut.Limit = max(cut.Limit, worth(cut.Values, load))
		}
		h.clock.Spend(len(point) * (len(h.loads) + 5))
		if !cut.brokenBy(point) {
			continue
		}
		var ok bool
		if cut.Limit, ok = h.pack(cut.Values, h.Room, cut.Limit); !ok {
			return nil
		}
		if cut.brokenBy(point) {
			h.lift(&cut)
			return &cut
		}
		h.loads = append(h.loads, slices.Clone(h.bestLoad))
	}
	return nil
}

func worth[T int | float64](values []int, load []T) (sum T) {
	for item, value := range values {
		sum += T(value) * load[item]
	}
	return sum
}

func (q Inequality) brokenBy(point []float64) bool {
	return worth(q.Values, point) > float64(q.Limit)*(1+outside)
}

// blendFor weights the resources that the point uses up most.
func (h *Hull) blendFor(point []float64) {
	largest := float64(slices.Max(h.Room) + 1)
	for k, room := range h.Room {
		used := 0.0
		for item, count := range point {
			used += count * float64(h.Sizes[item][k])
		}
		h.blend[k] = 1 + int(min(64*largest/float64(room+1), 1024)*math.Pow(min(used/(float64(room)+1e-9), 1), 16))
	}
	for item, sizes := range h.Sizes {
		h.bulk[item] = h.blended(sizes)
	}
}

// direction finds the values at which the point is worth most while no load is
// worth more than 1, adding loads as they turn out to matter. It returns nil if the point is not worth more.
func (h *Hull) direction(point []float64) []float64 {
	const memory, rounds = 60, 60
	hi, values := make([]float64, len(point)), make([]int, len(point))
	for item, count := range point {
		if count > 1e-6 {
			hi[item] = 1
		}
	}
	h.loads = h.loads[max(len(h.loads)-memory, 0):]
	program := lp.New(hi, rowsOf(h.loads...), h.clock)
	defer program.Release()
	program.SetObjective(point)
	for range rounds {
		if program.Solve(1+outside, 1000) != lp.Optimal {
			return nil
		}
		for item := range values {
			values[item] = int(max(program.X[item], 0) * unit)
		}
		best, ok := h.pack(values, h.Room, unit)
		if !ok {
			return nil
		}
		if best == unit {
			break
		}
		h.topUp(h.bestLoad)
		h.loads = append(h.loads, slices.Clone(h.bestLoad))
		program.Revise(rowsOf(h.bestLoad))
	}
	return slices.Clone(program.X[:len(point)])
}

// topUp adds to a load whatever still fits, so that it rules out more directions.
func (h *Hull) topUp(load []int) {
	for item, count := range load {
		h.add(item, count)
	}
	for item, sizes := range h.Sizes {
		count := h.Most[item] - load[item]
		for k, size := range sizes {
			if size > 0 {
				count = min(count, h.left[k]/size)
			}
		}
		h.add(item, count)
	}
	copy(load, h.load)
	clear(h.load)
}

func rowsOf(loads ...[]int) []*lp.Row {
	rows := make([]*lp.Row, len(loads))
	for i, load := range loads {
		rows[i] = &lp.Row{Lo: math.Inf(-1), Hi: 1}
		for item, count := range load {
			if count > 0 {
				rows[i].Terms = append(rows[i].Terms, lp.Term{Column: int32(item), Coefficient: int32(count)})
			}
		}
	}
	return rows
}

// lift gives each item without a value the largest that keeps the inequality true.
func (h *Hull) lift(cut *Inequality) {
	const maxCount = 8
	for item, most := range h.Most {
		if cut.Values[item] > 0 || most > maxCount {
			continue
		}
		room, value := slices.Clone(h.Room), cut.Limit
		for count := 1; count <= most && value > 0; count++ {
			for k, size := range h.Sizes[item] {
				room[k] -= size
			}
			if slices.Min(room) < 0 {
				break
			}
			beside, ok := h.pack(cut.Values, room, 0)
			if value = min(value, (cut.Limit-beside)/count); !ok {
				return
			}
		}
		cut.Values[item] = min(value, maxValue)
	}
}
