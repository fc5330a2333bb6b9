// Package branchless has arithmetic for the solver's inner loops, whose conditions no processor can predict.
//
// Such a loop filters by writing every candidate at the end of its list, and adding [One] of the condition to the length.
package branchless

import "math"

// One is 1 if the condition holds, and else 0.
func One(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// Positive is max(x, 0).
func Positive(x float64) float64 {
	word := math.Float64bits(x)
	return math.Float64frombits(word &^ uint64(int64(word)>>63))
}
