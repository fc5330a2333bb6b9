package figure

import (
	"strings"
	"testing"
)

func TestAxesEndOnRoundTicksWhateverTheValues(t *testing.T) {
	for name, c := range map[string]struct {
		ys    []float64
		floor float64
		want  string
	}{
		"percentages": {[]float64{52.3, 100}, 0, "50 60 70 80 90 100"},
		"fractions":   {[]float64{0.1, 0.32}, 0, "0.1 0.15 0.2 0.25 0.3 0.35"},
		"flat":        {[]float64{10, 10}, 0, "9 9.5 10 10.5 11"},
		"zeros":       {[]float64{0, 0}, 0, "0 0.2 0.4 0.6 0.8 1"},
		"logarithmic": {[]float64{0, 42}, 0.01, "0.01 0.1 1 10 100"},
	} {
		f := Figure{Xs: []float64{7}, LogFloor: c.floor, Series: []Series{{Points: []Point{{7, c.ys[0], 1e6}, {7, c.ys[1], 0}}}}}
		axis := f.plot().Y
		var labels []string
		for _, tick := range axis.Tick.Marker.Ticks(axis.Min, axis.Max) {
			labels = append(labels, tick.Label)
		}
		var svg strings.Builder
		if err := f.Write(&svg, "svg"); err != nil || strings.Join(labels, " ") != c.want || strings.Contains(svg.String(), "NaN") {
			t.Errorf("%s: ticks %v, %v", name, labels, err)
		}
	}
}
