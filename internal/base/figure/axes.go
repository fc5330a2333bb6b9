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
		p.Y.Min = math.Floor(low)
		p.Y.Max = max(p.Y.Min+1, math.Ceil(high))
		var ticks plot.ConstantTicks
		for power := p.Y.Min; power <= p.Y.Max; power++ {
			ticks = append(ticks, plot.Tick{Value: power, Label: tick(math.Pow(10, power)).Label})
		}
		p.Y.Tick.Marker = ticks
		return
	}
	low, high = widen(low, high)
	step := roundStep((high - low) / 7)
	p.Y.Min, p.Y.Max = step*math.Floor(low/step+slack), step*math.Ceil(high/step-slack)
	p.Y.Tick.Marker = roundTicks(p.Y.Min, p.Y.Max, step)
}

// yRange spans the means and the tops of bands. Bars are cut at the axis, so that a wide one does not squeeze the curves.
func (f Figure) yRange() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, series := range f.Series {
		for _, point := range series.Points {
			if low, high = min(low, f.scaled(point.Y)), max(high, f.scaled(point.Y)); series.Shape == Band {
				high = max(high, f.scaled(point.Y+point.Margin))
			}
		}
	}
	if low > high {
		return 0, 1
	}
	return low, high
}

// scaled takes logarithms here because plot.LogScale leaves a gap above the axis.
func (f Figure) scaled(y float64) float64 {
	if f.LogFloor > 0 {
		return math.Log10(max(y, f.LogFloor))
	}
	return y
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
