package lp

import "math/bits"

// bitset marks where a vector may not be zero. Its members come out in order,
// which is the order that a triangular solve needs, at a 64th of a scan's cost.
type bitset []uint64

func words(members int) int { return members>>6 + 1 }

func (b bitset) add(i int32) { b[i>>6] |= 1 << (i & 63) }

// fill adds every number below count.
func (b bitset) fill(count int) {
	for w := range count >> 6 {
		b[w] = ^uint64(0)
	}
	b[count>>6] |= 1<<(count&63) - 1
}

// lowest and highest give the least and the greatest member within word w, whose bits are not all zero.
func lowest(w int, word uint64) int  { return w<<6 | bits.TrailingZeros64(word) }
func highest(w int, word uint64) int { return w<<6 | (bits.Len64(word)-1)&63 }

// above masks the bits of a word that come after member i.
func above(i int) uint64 { return ^uint64(1) << (i & 63) }
