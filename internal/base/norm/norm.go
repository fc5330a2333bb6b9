// Package norm compares vectors whose resources have different units, as the
// paper does: each resource is divided by its largest amount in a set.
package norm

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
