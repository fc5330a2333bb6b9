// Package stats has the two pieces of statistics that experiments report.
package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is a sample's mean with its 95% confidence interval.
type Estimate struct {
	Mean float64 `json:"mean"`
	// Margin is half of the interval's width. A single value has none, which leaves it nil.
	Margin *float64 `json:"margin,omitempty"`
}

// Mean estimates from at least one value, by Student's t.
func Mean(sample []float64) Estimate {
	n := float64(len(sample))
	if n < 2 {
		return Estimate{Mean: sample[0]}
	}
	mean, deviation := stat.MeanStdDev(sample, nil)
	margin := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * deviation / math.Sqrt(n)
	return Estimate{Mean: mean, Margin: &margin}
}
