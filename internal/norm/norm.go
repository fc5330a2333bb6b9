// Package norm compares vectors whose resources have different units, as the
// paper does: each resource is divided by its largest amount in a set.
package norm

import (
	"cmp"
	"slices"
)

// Scale holds the largest amount of each resource in a set of vectors.
type Scale []float64

// Of returns the scale of a set.
func Of(vectors [][]float64) Scale {
	if len(vectors) == 0 {
		return nil
	}
	scale := make(Scale, len(vectors[0]))
	for _, vector := range vectors {
		for k, amount := range vector {
			if amount > scale[k] {
				scale[k] = amount
			}
		}
	}
	return scale
}

// Squared is the square of a vector's scaled Euclidean norm, which orders
// vectors as the norm does.
func (s Scale) Squared(vector []float64) float64 {
	sum := 0.0
	for k, largest := range s {
		if largest > 0 {
			share := vector[k] / largest
			// The conversion forbids a fused multiply-add, which would break ties differently on arm64.
			sum += float64(share * share)
		}
	}
	return sum
}

// Ascending returns the vectors' indices from the smallest norm up. Ties keep their order.
func Ascending(vectors [][]float64) []int { return order(vectors, 1) }

// Descending returns the vectors' indices from the largest norm down. Ties keep their order.
func Descending(vectors [][]float64) []int { return order(vectors, -1) }

// fewLevels is how many distinct norms are still quicker to collect one by one than to sort.
const fewLevels = 12

func order(vectors [][]float64, sign float64) []int {
	scale := Of(vectors)
	keys := make([]float64, len(vectors))
	levels := make([]float64, 0, fewLevels+1)
	for i, vector := range vectors {
		keys[i] = sign * scale.Squared(vector)
		if len(levels) <= fewLevels && !slices.Contains(levels, keys[i]) {
			levels = append(levels, keys[i])
		}
	}
	indices := make([]int, 0, len(vectors))
	if len(levels) > fewLevels {
		for i := range keys {
			indices = append(indices, i)
		}
		slices.SortFunc(indices, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
		return indices
	}
	slices.Sort(levels)
	for _, level := range levels {
		for i, key := range keys {
			if key == level {
				indices = append(indices, i)
			}
		}
	}
	return indices
}
