package report

import (
	"github.com/eualab/eualab/internal/experiment/stats"
)

// alpha is the paper's level of significance.
const alpha = 0.01

// Comparison tests whether the reference does better than another solver, on the same instances.
type Comparison struct {
	Sweep  string  `json:"sweep"`
	X      float64 `json:"x"`
	Other  string  `json:"other"`
	Metric string  `json:"metric"`
	// Positive counts the instances where the reference is better.
	stats.SignedRank
	Significant bool `json:"significant"`
}

// Comparisons has a test for each value, other solver and metric where there are pairs of runs.
func (r *Report) Comparisons() []Comparison {
	var all []Comparison
	for _, sweep := range r.Sweeps {
		for _, x := range sweep.Values {
			for _, other := range r.table.Plan.Solvers {
				if other != r.table.Plan.Tested() {
					all = append(all, r.compare(sweep, x, other)...)
				}
			}
		}
	}
	return all
}

func (r *Report) compare(sweep Sweep, x float64, other string) (tests []Comparison) {
	plan := r.table.Plan
	ours, theirs := r.repeats(sweep.Name, x, plan.Tested()), r.repeats(sweep.Name, x, other)
	// One observation counted many times would pass any test.
	if plan.OneInstance(sweep.Sweep, x) && !r.seeded(plan.Tested()) && !r.seeded(other) {
		ours = ours[:1]
	}
	for _, metric := range sweep.Metrics {
		var leads []float64
		for i := range ours {
			if metric.Better != 0 && hasFigures(ours[i]) && hasFigures(theirs[i]) {
				leads = append(leads, metric.lead(ours[i].Stats, theirs[i].Stats))
			}
		}
		if len(leads) > 0 {
			test := stats.Wilcoxon(leads)
			tests = append(tests, Comparison{
				Sweep: sweep.Name, X: x, Other: other, Metric: metric.Name, SignedRank: test, Significant: test.P < alpha,
			})
		}
	}
	return tests
}
