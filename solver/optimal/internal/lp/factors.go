package lp

import "math"

// tiny is the size below which a computed number is taken for zero.
const tiny = 1e-12

// factors is a basis as a product L U, followed by Forrest-Tomlin updates.
//
// Each pivot has a slot, numbered in the order of elimination. An update retires
// one slot and appends another, and changes nothing else, so it is cheap to take back.
type factors struct {
	size    int
	serial  int
	rowOf   []int32   // by slot, for the first size slots
	slotOf  []int32   // by basis position
	holder  []int32   // by slot: its basis position, or -1 once retired
	inverse []float64 // by slot: one over the pivot

	lower      lists   // the columns of L that are not empty
	lowerSlot  []int32 // their slots
	upper      lists   // the columns of U, by slot
	upperByRow lists   // the rows of U before any update
	mixes      lists   // by update: the new slot as a sum of earlier ones
	retired    []int32 // by update

	work       []float64 // by slot; zero between calls
	spike, mix []entry   // left by forward and backward for the next update
	eliminator eliminator
}

func (f *factors) updates() int { return len(f.retired) }

// effort estimates the work of one solve.
func (f *factors) effort() int {
	return 2*len(f.holder) + (len(f.lower.entries)+len(f.upper.entries)+2*len(f.mixes.entries))/2
}

// forward solves B x = b. It takes b by row and clears it, and writes x by position.
func (f *factors) forward(b, x []float64, keepSpike bool) {
	w := f.work[:len(f.holder)]
	for slot, row := range f.rowOf {
		w[slot] = b[row]
	}
	clear(b)
	for i, slot := range f.lowerSlot {
		if v := w[slot]; v != 0 {
			for _, e := range f.lower.at(i) {
				w[e.index] -= v * e.value
			}
		}
	}
	for i, old := range f.retired {
		w[f.size+i] = dot(f.mixes.at(i), w)
		w[old] = 0
	}
	if keepSpike {
		f.spike = appendNonzero(f.spike[:0], w, 0)
	}
	clear(x)
	for slot := len(w) - 1; slot >= 0; slot-- {
		v := w[slot]
		if math.Abs(v) < tiny || f.holder[slot] < 0 {
			continue
		}
		v *= f.inverse[slot]
		x[f.holder[slot]] = v
		for _, e := range f.upper.at(slot) {
			w[e.index] -= v * e.value
		}
	}
	clear(w)
}

// inverseRow writes one row of the basis's inverse, by row.
func (f *factors) inverseRow(position int, y []float64) {
	first := int(f.slotOf[position])
	f.work[first] = 1
	f.backwardFrom(first, y)
}

// backward solves y B = c. It takes c by position, and writes y by row.
func (f *factors) backward(c, y []float64) {
	for position, v := range c {
		f.work[f.slotOf[position]] = v
	}
	f.backwardFrom(0, y)
}

func (f *factors) backwardFrom(first int, y []float64) {
	w := f.work[:len(f.holder)]
	f.mix = f.mix[:0]
	for slot := first; slot < len(w); slot++ {
		v := w[slot]
		if slot >= f.size && f.holder[slot] >= 0 {
			v -= dot(f.upper.at(slot), w)
		} else if v == 0 {
			continue
		}
		if math.Abs(v) < tiny || f.holder[slot] < 0 {
			w[slot] = 0
			continue
		}
		v *= f.inverse[slot]
		w[slot] = v
		f.mix = append(f.mix, entry{int32(slot), v})
		if slot < f.size {
			for _, e := range f.upperByRow.at(slot) {
				w[e.index] -= v * e.value
			}
		}
	}
	for i := len(f.retired) - 1; i >= 0; i-- {
		if v := w[f.size+i]; math.Abs(v) > tiny {
			for _, e := range f.mixes.at(i) {
				w[e.index] += v * e.value
			}
		}
	}
	for i := len(f.lowerSlot) - 1; i >= 0; i-- {
		w[f.lowerSlot[i]] -= dot(f.lower.at(i), w)
	}
	for slot, row := range f.rowOf {
		y[row] = w[slot]
	}
	clear(w)
}

// update replaces the column at a position. It follows an inverseRow of that
// position and a forward of the new column, whose product is the pivot.
func (f *factors) update(position int, pivot float64) {
	old := f.slotOf[position]
	// Scaling the new row like the old keeps all slots of one size.
	scale := 1 / f.inverse[old]
	for _, e := range f.mix {
		f.mixes.add(entry{e.index, e.value * scale})
	}
	f.mixes.end()
	f.upper.entries = append(f.upper.entries, f.spike...)
	f.upper.end()
	f.retired = append(f.retired, old)
	f.holder[old], f.slotOf[position] = -1, int32(len(f.holder))
	f.holder, f.inverse = append(f.holder, int32(position)), append(f.inverse, 1/(pivot*scale))
	if len(f.work) < len(f.holder) {
		f.work = append(f.work, 0)
	}
}

// rewind takes back all but the first count updates.
func (f *factors) rewind(count int) {
	for i := len(f.retired) - 1; i >= count; i-- {
		position := f.holder[f.size+i]
		f.holder[f.retired[i]], f.slotOf[position] = position, f.retired[i]
	}
	f.retired, f.holder, f.inverse = f.retired[:count], f.holder[:f.size+count], f.inverse[:f.size+count]
	f.mixes.truncate(count)
	f.upper.truncate(f.size + count)
}

func dot(sparse []entry, dense []float64) float64 {
	sum := 0.0
	for _, e := range sparse {
		sum += e.value * dense[e.index]
	}
	return sum
}

// appendNonzero lists a vector's entries, numbered from first.
func appendNonzero(to []entry, dense []float64, first int) []entry {
	for i, v := range dense {
		if math.Abs(v) > tiny {
			to = append(to, entry{int32(first + i), v})
		}
	}
	return to
}
