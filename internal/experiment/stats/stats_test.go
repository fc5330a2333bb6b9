package stats

import (
	"math"
	"testing"
)

func series(n int, at func(i int) int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = float64(at(i))
	}
	return values
}

func everyThirdNegative(i int) int {
	if i++; i%3 == 0 {
		return -i
	}
	return i
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want) }

// The values are SciPy 1.10.1's: wilcoxon(d, alternative="greater") with method "exact" or "approx", and,
// for exact ones with ties, permutation_test of the same statistic over all signs.
func TestWilcoxonAgreesWithSciPy(t *testing.T) {
	for name, c := range map[string]struct {
		differences []float64
		w, p        float64
		method      Method
	}{
		"no ties":             {[]float64{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}, 96, 0.0206298828125, Exact},
		"the wrong way":       {[]float64{-1.5, -2.5, 0.5, -3.5, -4.5, -6}, 1, 0.984375, Exact},
		"largest exact":       {series(50, everyThirdNegative), 867, 0.01308348408559823, Exact},
		"smallest normal":     {series(51, everyThirdNegative), 867, 0.027926091017792348, Normal},
		"many ties and zeros": {series(100, func(i int) int { return i*7%9 - 3 }), 2838, 0.00029088286088834353, Normal},
		"far in the tail":     {series(100, func(i int) int { return 1 + i%4 }), 5050, 1.0737536011266118e-18, Normal},
		"few ties and zeros":  {[]float64{1, 1, -1, 2, 2, 0, 0, -3, 3, 3, 4, 0, 5}, 46, 0.03515625, Exact},
		"all tied":            {[]float64{2, 2, 2, 2, 2, 2, 0, 0}, 21, 0.015625, Exact},
	} {
		if got := Wilcoxon(c.differences); got.W != c.w || !near(got.P, c.p) || got.Method != c.method {
			t.Errorf("%s: got %+v, want W %v, p %v, %s", name, got, c.w, c.p, c.method)
		}
	}
}

func TestWilcoxonCountsSignsAndFindsNothingInZeros(t *testing.T) {
	if got := Wilcoxon([]float64{3, 0, -1, 0, 2, 0}); got.Positive != 2 || got.Zero != 3 || got.Negative != 1 {
		t.Errorf("got %+v", got)
	}
	if got, want := Wilcoxon([]float64{0, 0}), (SignedRank{Zero: 2, P: 1, Method: AllZero}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// The margins are SciPy's t.ppf(0.975, n-1) * sem(x).
func TestMeanAgreesWithSciPy(t *testing.T) {
	for _, c := range []struct {
		sample       []float64
		mean, margin float64
	}{
		{[]float64{2, 4}, 3, 12.706204736432095},
		{[]float64{12.5, 9, 14, 11, 10.5, 13, 8}, 11.142857142857142, 2.0105964633988425},
		{series(100, func(i int) int { return i * 7 % 9 }), 3.96, 0.518434034152216},
		{[]float64{5, 5, 5}, 5, 0},
	} {
		if got := Mean(c.sample); !near(got.Mean, c.mean) || math.Abs(*got.Margin-c.margin) > 1e-7 {
			t.Errorf("%v: got %v ± %v", c.sample, got.Mean, *got.Margin)
		}
	}
	if got := Mean([]float64{7}); got.Mean != 7 || got.Margin != nil {
		t.Errorf("one value gives %+v", got)
	}
}
