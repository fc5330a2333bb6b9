package lp

import "math"

// tiny is the size below which a computed number is taken for zero.
const tiny = 1e-12

// factors is a basis as a product L U, followed by Forrest-Tomlin updates.
//
// Each pivot has a slot, numbered in the order of elimination. An update retires
// one slot and appends another, and changes nothing else, so it is cheap to take back.
//
// The solves are hypersparse: a pivot concerns a few neighbouring servers, so they
// visit only the slots that are marked, and only the updates that those slots appear in.
type factors struct {
	size    int
	serial  int
	rowOf   []int32   // by slot, for the first size slots
	slotOf  []int32   // by basis position
	holder  []int32   // by slot: its basis position, or -1 once retired
	inverse []float64 // by slot: one over the pivot

	lower, lowerByRow lists   // the columns and rows of L, by slot
	hasLower          bitset  // the columns of L that are not empty
	upper             lists   // the columns of U, by slot
	upperByRow        lists   // the rows of U before any update
	mixes             lists   // by update: the new slot as a sum of earlier ones
	retired           []int32 // by update
	// By slot: bit i modulo 64 is set if the slot may appear in update i's mix, or in its column of U.
	inMix, inSpike []uint64

	work       []float64 // by slot; zero between solves
	marked     bitset    // where work may not be zero
	spike, mix []entry   // left by forward and backward for the next update
	eliminator eliminator
	// effort is the work of the solves since it was last taken. Of all their work, overhead
	// went into the updates; price is what the factorisation cost.
	effort, overhead, price int
}

func (f *factors) updates() int { return len(f.retired) }

// stale reports whether the updates have cost as much as new factors would.
func (f *factors) stale() bool {
	const mostUpdates = 200
	return f.overhead > f.price || f.updates() >= mostUpdates
}

func (f *factors) takeEffort() int {
	effort := f.effort
	f.effort = 0
	return effort
}

// addToRow builds the right-hand side of the next forward solve.
func (f *factors) addToRow(row int32, value float64) {
	slot := f.eliminator.slotOf[row]
	f.work[slot] += value
	f.marked.add(slot)
}

// addToPosition builds the right-hand side of the next backward solve.
func (f *factors) addToPosition(position int32, value float64) {
	slot := f.slotOf[position]
	f.work[slot] += value
	f.marked.add(slot)
}

// scatter adds a multiple of a sparse vector to a dense one, and marks where.
func scatter(to []float64, marked bitset, sparse []entry, times float64) int {
	for _, e := range sparse {
		to[e.index] += times * e.value
		marked.add(e.index)
	}
	return 5 + 2*len(sparse)
}

// forward solves B x = b for the b that addToRow built, and appends x by position.
func (f *factors) forward(x []entry, keepSpike bool) []entry {
	work, marked, effort := f.work, f.marked, 20+f.updates()
	for w, has := range f.hasLower {
		for word := marked[w] & has; word != 0; {
			slot := lowest(w, word)
			if v := work[slot]; v != 0 {
				effort += scatter(work, marked, f.lower.at(slot), -v)
			}
			word = marked[w] & has & above(slot)
		}
	}
	f.mixForward()
	if keepSpike {
		f.spike = f.spike[:0]
		for w, word := range marked {
			for ; word != 0; word &= word - 1 {
				if slot := lowest(w, word); math.Abs(work[slot]) > tiny {
					f.spike = append(f.spike, entry{int32(slot), work[slot]})
				}
			}
		}
	}
	for w := len(marked) - 1; w >= 0; w-- {
		for marked[w] != 0 {
			slot := highest(w, marked[w])
			marked[w] &^= 1 << (slot & 63)
			v, position := work[slot], f.holder[slot]
			if work[slot] = 0; math.Abs(v) > tiny && position >= 0 {
				v *= f.inverse[slot]
				x = append(x, entry{position, v})
				effort += 5 + scatter(work, marked, f.upper.at(slot), -v)
			}
		}
	}
	f.effort += effort
	return x
}

// mixForward applies the updates' row operations to work.
func (f *factors) mixForward() {
	if len(f.retired) == 0 {
		return
	}
	work, concerned, effort := f.work, uint64(0), 0
	for w, word := range f.marked {
		for ; word != 0; word &= word - 1 {
			concerned |= f.inMix[lowest(w, word)]
		}
	}
	for i, old := range f.retired {
		if concerned>>(i&63)&1 == 0 {
			continue
		}
		mix := f.mixes.at(i)
		if v, slot := dot(mix, work), f.size+i; math.Abs(v) > tiny {
			work[slot], concerned = v, concerned|f.inMix[slot]
			f.marked.add(int32(slot))
		}
		work[old] = 0
		effort += 8 + len(mix)
	}
	f.effort, f.overhead = f.effort+effort, f.overhead+effort
}

// backward solves y B = c for the c that addToPosition built, and appends y by row.
func (f *factors) backward(y []entry) []entry {
	work, marked, effort, concerned := f.work, f.marked, 20+2*f.updates(), uint64(0)
	f.mix = f.mix[:0]
	for w := range words(f.size) {
		for word := marked[w]; word != 0; {
			slot := lowest(w, word)
			if slot >= f.size {
				break
			}
			if f.divide(slot, work[slot]) {
				concerned |= f.inSpike[slot]
				effort += 5 + scatter(work, marked, f.upperByRow.at(slot), -work[slot])
			}
			word = marked[w] & above(slot)
		}
	}
	f.mixBackward(concerned)
	for w := len(marked) - 1; w >= 0; w-- {
		for marked[w] != 0 {
			slot := highest(w, marked[w])
			marked[w] &^= 1 << (slot & 63)
			v := work[slot]
			if work[slot] = 0; math.Abs(v) > tiny && slot < f.size {
				y = append(y, entry{f.rowOf[slot], v})
				effort += scatter(work, marked, f.lowerByRow.at(slot), -v)
			}
		}
	}
	f.effort += effort
	return y
}

// divide stores v over the slot's pivot, and reports whether that is anything.
func (f *factors) divide(slot int, v float64) bool {
	if math.Abs(v) < tiny || f.holder[slot] < 0 {
		f.work[slot] = 0
		return false
	}
	f.work[slot] = v * f.inverse[slot]
	f.mix = append(f.mix, entry{int32(slot), f.work[slot]})
	return true
}

// mixBackward solves for the updates' slots, and undoes their row operations.
func (f *factors) mixBackward(concerned uint64) {
	work, effort := f.work, 0
	for i := range f.retired {
		slot := f.size + i
		v := work[slot]
		if concerned>>(i&63)&1 != 0 && f.holder[slot] >= 0 {
			spike := f.upper.at(slot)
			v -= dot(spike, work)
			effort += 8 + len(spike)
		} else if v == 0 {
			continue
		}
		if f.divide(slot, v) {
			concerned |= f.inSpike[slot]
			f.marked.add(int32(slot))
		}
	}
	for i := len(f.retired) - 1; i >= 0; i-- {
		if v := work[f.size+i]; math.Abs(v) > tiny {
			effort += scatter(work, f.marked, f.mixes.at(i), v)
		}
	}
	f.effort, f.overhead = f.effort+effort, f.overhead+effort
}

// update replaces the column at a position. It follows a backward solve for that
// position and a forward one of the new column, whose product is the pivot.
func (f *factors) update(position int, pivot float64) {
	old, bit := f.slotOf[position], uint64(1)<<(f.updates()&63)
	// Scaling the new row like the old keeps all slots of one size.
	scale := 1 / f.inverse[old]
	f.mixes.entries, f.upper.entries = withRoom(f.mixes.entries, len(f.mix)), withRoom(f.upper.entries, len(f.spike))
	for _, e := range f.mix {
		f.mixes.add(entry{e.index, e.value * scale})
		f.inMix[e.index] |= bit
	}
	f.mixes.end()
	for _, e := range f.spike {
		f.inSpike[e.index] |= bit
	}
	f.upper.entries = append(f.upper.entries, f.spike...)
	f.upper.end()
	f.retired = append(f.retired, old)
	f.holder[old], f.slotOf[position] = -1, int32(len(f.holder))
	f.holder, f.inverse = append(f.holder, int32(position)), append(f.inverse, 1/(pivot*scale))
	if len(f.work) < len(f.holder) {
		f.work, f.inMix, f.inSpike = append(f.work, 0), append(f.inMix, 0), append(f.inSpike, 0)
		if len(f.marked) < words(len(f.work)) {
			f.marked = append(f.marked, 0)
		}
	}
	f.effort += 3 * (len(f.mix) + len(f.spike))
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
