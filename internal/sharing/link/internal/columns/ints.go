package columns

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// ints writes values as steps where those mostly repeat, as with ids that count up, and else as bits.
func (e *encoder) ints(values []int64) {
	const bitsPerNewStep = 24 // about what deflate spends on a break in a run
	base := slices.Min(values)
	width := bits.Len64(uint64(slices.Max(values) - base))
	var steps []byte
	var lastStep int64
	last, newSteps := values[0], 0
	for _, value := range values {
		if value-last != lastStep {
			newSteps++
		}
		lastStep, last = value-last, value
		steps = binary.AppendVarint(steps, lastStep)
	}
	if (newSteps+1)*bitsPerNewStep < width*len(values) && newSteps*2 < len(values) {
		base, width = values[0], stepsWidth
	}
	e.uint(len(values))
	e.uint(width)
	e.plan = binary.AppendVarint(e.plan, base)
	if width == stepsWidth {
		e.string(string(steps))
		return
	}
	for _, value := range values {
		for bit := range width {
			if e.bitCount%8 == 0 {
				e.bits = append(e.bits, 0)
			}
			e.bits[e.bitCount/8] |= byte((value-base)>>bit&1) << (e.bitCount % 8)
			e.bitCount++
		}
	}
}

// ints returns a function that gives the values one by one, so that a claimed count costs no memory.
func (d *decoder) ints() func() int64 {
	count, width := d.uint(&d.plan, d.limit), d.uint(&d.plan, stepsWidth)
	base := d.int(&d.plan)
	if width == stepsWidth {
		steps := d.string()
		return func() int64 {
			base += d.int(&steps)
			return base
		}
	}
	at := d.bitCount
	if width > 0 && count > (8*len(d.bits)-at)/width {
		d.fail(ErrMalformed)
	}
	d.bitCount += count * width
	return func() (value int64) {
		if count--; count < 0 {
			d.fail(ErrMalformed)
			return 0
		}
		for bit := range width {
			value |= int64(d.bits[at/8]>>(at%8)&1) << bit
			at++
		}
		return base + value
	}
}
