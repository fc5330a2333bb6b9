package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Method says how a p-value was worked out.
type Method string

const (
	// Exact counts all assignments of signs to the ranks, tied ranks included.
	Exact Method = "exact"
	// Normal is the approximation with a correction for ties and none for continuity.
	Normal Method = "normal"
	// AllZero means that no pair differs, which is no evidence: p is 1.
	AllZero Method = "all-zero"
)

// exactUpTo is the most non-zero differences that get an exact p-value.
const exactUpTo = 50

// SignedRank is the outcome of a Wilcoxon signed-rank test.
type SignedRank struct {
	Positive int `json:"positive"`
	Zero     int `json:"zero"`
	Negative int `json:"negative"`
	// W is the sum of the positive differences' ranks, and Z its standard score.
	W      float64 `json:"w"`
	Z      float64 `json:"z"`
	P      float64 `json:"p"`
	Method Method  `json:"method"`
}

// Wilcoxon tests the one-sided hypothesis that paired differences lie above
// zero. Zeros are dropped, and equal magnitudes share their mean rank.
func Wilcoxon(differences []float64) SignedRank {
	d := slices.DeleteFunc(slices.Clone(differences), func(x float64) bool { return x == 0 })
	test := SignedRank{Zero: len(differences) - len(d), P: 1, Method: AllZero}
	if len(d) == 0 {
		return test
	}
	slices.SortFunc(d, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	ranks := doubledRanks(d)
	var observed int
	var mean, variance float64
	for i, doubled := range ranks {
		if d[i] > 0 {
			test.Positive++
			observed += doubled
		}
		rank := float64(doubled) / 2
		mean += rank / 2
		variance += rank * rank / 4
	}
	test.Negative = len(d) - test.Positive
	test.W = float64(observed) / 2
	test.Z = (test.W - mean) / math.Sqrt(variance)
	if len(d) <= exactUpTo {
		test.P, test.Method = exactTail(ranks, observed), Exact
	} else {
		// The lower tail keeps its precision where 1 - CDF would round to 0.
		test.P, test.Method = distuv.UnitNormal.CDF(-test.Z), Normal
	}
	return test
}

// doubledRanks ranks magnitudes that ascend. Twice a mean rank is a whole number.
func doubledRanks(sorted []float64) []int {
	ranks := make([]int, 0, len(sorted))
	for first := 0; first < len(sorted); first = len(ranks) {
		end := first + 1
		for end < len(sorted) && math.Abs(sorted[end]) == math.Abs(sorted[first]) {
			end++
		}
		ranks = append(ranks, slices.Repeat([]int{first + 1 + end}, end-first)...)
	}
	return ranks
}

// exactTail is the share of the ranks' subsets whose sum is at least the observed one.
func exactTail(ranks []int, observed int) float64 {
	subsets := make([]float64, len(ranks)*(len(ranks)+1)+1)
	subsets[0] = 1
	for _, rank := range ranks {
		for sum := len(subsets) - 1; sum >= rank; sum-- {
			subsets[sum] += subsets[sum-rank]
		}
	}
	tail := 0.0
	for _, count := range subsets[observed:] {
		tail += count
	}
	return math.Ldexp(tail, -len(ranks))
}
