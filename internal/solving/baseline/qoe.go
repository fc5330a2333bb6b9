package baseline

import "math"

// QoE is the sigmoid that ICSOC19 maximises the sum of (Lai et al., "Edge User
// Allocation with Dynamic Quality of Service", ICSOC 2019).
type QoE struct {
	// L is the highest QoE, A the steepness and B the mean demand that gives half of L.
	L, A, B float64
}

// Of is the quality of experience of a served user with this demand.
func (q QoE) Of(demand []float64) float64 {
	mean := 0.0
	for _, amount := range demand {
		mean += amount / float64(len(demand))
	}
	return q.L / (1 + math.Exp(-q.A*(mean-q.B)))
}
