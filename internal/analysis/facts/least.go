package facts

import (
	"cmp"
	"slices"
)

// Least returns at most n of the items, from the smallest key up. Ties keep their order.
func Least[T any](items []T, n int, key func(T) float64) []T {
	sorted := slices.Clone(items)
	slices.SortStableFunc(sorted, func(a, b T) int { return cmp.Compare(key(a), key(b)) })
	return sorted[:min(n, len(sorted))]
}
