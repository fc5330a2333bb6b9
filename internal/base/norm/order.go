package norm

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// Ascending returns the vectors' indices from the smallest norm up. Ties keep their order.
func Ascending(vectors [][]float64) []int { return order(vectors, 1) }

// Descending returns the vectors' indices from the largest norm down. Ties keep their order.
func Descending(vectors [][]float64) []int { return order(vectors, -1) }

// fewLevels is how many distinct vectors are still quicker to count than to sort.
const fewLevels = 16

func order(vectors [][]float64, sign float64) []int {
	indices := make([]int, len(vectors))
	levels, levelOf := distinct(vectors)
	if levels == nil {
		keys := signedNorms(vectors, sign)
		for i := range indices {
			indices[i] = i
		}
		slices.SortFunc(indices, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
		return indices
	}
	// A counting sort, in which levels of equal norm share a rank.
	var rank, next [fewLevels + 1]int
	keys := signedNorms(levels, sign)
	for level, key := range keys {
		for _, other := range keys {
			if other < key {
				rank[level]++
			}
		}
	}
	for _, level := range levelOf {
		next[rank[level]+1]++
	}
	for r := range fewLevels {
		next[r+1] += next[r]
	}
	for i, level := range levelOf {
		indices[next[rank[level]]] = i
		next[rank[level]]++
	}
	return indices
}

func signedNorms(vectors [][]float64, sign float64) []float64 {
	scale, keys := Of(vectors), make([]float64, len(vectors))
	for i, vector := range vectors {
		keys[i] = sign * scale.Squared(vector)
	}
	return keys
}

// distinct lists the different vectors and gives each vector's place among them,
// or nil if there are more than a few. It hashes, because a search would mispredict a branch for every vector.
func distinct(vectors [][]float64) (levels [][]float64, levelOf []uint8) {
	var table [256]uint8 // one more than a level
	levels, levelOf = make([][]float64, 0, fewLevels), make([]uint8, len(vectors))
	for i, vector := range vectors {
		var hash uint64
		for _, amount := range vector {
			hash = bits.RotateLeft64(hash, 23) ^ math.Float64bits(amount)
		}
		slot := uint8(hash * 0x9e3779b97f4a7c15 >> 56)
		for table[slot] != 0 && !slices.Equal(levels[table[slot]-1], vector) {
			slot++
		}
		if table[slot] == 0 {
			if len(levels) == fewLevels {
				return nil, nil
			}
			levels = append(levels, vector)
			table[slot] = uint8(len(levels))
		}
		levelOf[i] = table[slot] - 1
	}
	return levels, levelOf
}
