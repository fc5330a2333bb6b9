package figure

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

func (f Figure) setAxes(p *plot.Plot) {
	p.X.Min, p.X.Max = widen(f.Xs[0], f.Xs[len(f.Xs)-1])
	p.X.Tick.Marker = roundTicks(p.X.Min, p.X.Max, roundStep((p.X.Max-p.X.Min)/10))

	low, high := f.yRange()
	if f.LogFloor > 0 {
		first := math.Floor(math.Log10(low))
		last := max(first+1, math.Ceil(math.Log10(high)))
		var ticks plot.ConstantTicks
		for power := first; power <= last; power++ {
			ticks = append(ticks, tick(math.Pow(10, power)))
		}
		p.Y.Scale, p.Y.Tick.Marker, p.Y.Min, p.Y.Max = plot.LogScale{}, ticks, ticks[0].Value, ticks[len(ticks)-1].Value
		return
	}
	low, high = widen(low, high)
	step := roundStep((high - low) / 7)
	p.Y.Min, p.Y.Max = step*math.Floor(low/step+slack), step*math.Ceil(high/step-slack)
	p.Y.Tick.Marker = roundTicks(p.Y.Min, p.Y.Max, step)
}

// yRange spans the means. Bars are cut at the axis, so that a wide one does not squeeze the curves.
func (f Figure) yRange() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, series := range f.Series {
		for _, point := range series.Points {
			low, high = min(low, point.Y), max(high, point.Y)
		}
	}
	if low > high {
		return 1, 10
	}
	return max(low, f.LogFloor), max(high, f.LogFloor)
}

// widen gives a single value some room, without going below 0 for one that is not.
func widen(low, high float64) (float64, float64) {
	switch {
	case high-low > slack*math.Abs(high):
		return low, high
	case low == 0:
		return 0, 1
	}
	return low - math.Abs(low)/10, high + math.Abs(high)/10
}

// slack absorbs rounding where a value lies on a tick.
const slack = 1e-9

// roundStep is the least of 1, 2 or 5 times a power of ten that reaches rough.
func roundStep(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= rough*(1-slack) {
			return factor * power
		}
	}
	return 10 * power
}

func roundTicks(low, high, step float64) (ticks plot.ConstantTicks) {
	for i := math.Ceil(low/step - slack); i <= high/step+slack; i++ {
		ticks = append(ticks, tick(min(max(i*step, low), high)))
	}
	return ticks
}

func tick(value float64) plot.Tick {
	if value == 0 {
		return plot.Tick{Label: "0"} // never "-0"
	}
	return plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'g', 10, 64)}
}
