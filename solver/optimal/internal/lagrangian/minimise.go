package lagrangian

import (
	"math"
	"slices"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// memory is the number of past steps from which the curvature is estimated.
const memory = 6

// secant is a step, the change of the gradient along it, and their product.
type secant struct {
	step, change []float64
	product      float64
}

// minimise lowers a smooth convex function over x ≥ 0 by projected limited-memory BFGS.
// It leaves x finite and not negative. Scale is the first guess at the inverse Hessian's diagonal.
func minimise(f func(x, gradient []float64) float64, x, scale []float64, steps int, clock *scheduler.Clock) {
	const halvings, sufficient = 20, 1e-4
	n := len(x)
	gradient, direction, next, nextGradient := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	var past []secant
	value := f(x, gradient)
	for range steps {
		descend(direction, x, gradient, scale, past)
		clock.Spend(n * (10 + 3*len(past)))
		var latest secant
		if len(past) == memory {
			latest, past = past[0], slices.Delete(past, 0, 1)
		} else {
			latest = secant{step: make([]float64, n), change: make([]float64, n)}
		}
		for length, tries := 1.0, 0; ; length, tries = length/3, tries+1 {
			if tries == halvings {
				return
			}
			for i := range x {
				next[i] = max(x[i]-length*direction[i], 0)
				latest.step[i] = next[i] - x[i]
			}
			promised := dot(gradient, latest.step)
			if lower := f(next, nextGradient); promised < 0 && lower <= value+sufficient*promised && !math.IsInf(lower, 0) {
				value = lower
				break
			}
		}
		for i := range x {
			latest.change[i] = nextGradient[i] - gradient[i]
		}
		if latest.product = dot(latest.step, latest.change); latest.product > 1e-12 {
			past = append(past, latest)
		}
		copy(x, next)
		gradient, nextGradient = nextGradient, gradient
	}
}

// descend multiplies the gradient by the estimated inverse Hessian (the two-loop
// recursion), leaving alone the variables that it presses against their bound.
func descend(direction, x, gradient, scale []float64, past []secant) {
	hold := func() {
		for i := range x {
			if x[i] == 0 && gradient[i] > 0 {
				direction[i] = 0
			}
		}
	}
	copy(direction, gradient)
	hold()
	var along [memory]float64
	for i, s := range slices.Backward(past) {
		along[i] = dot(s.step, direction) / s.product
		addTimes(direction, -along[i], s.change)
	}
	size := 0.01
	if len(past) > 0 {
		s, norm := past[len(past)-1], 0.0
		for i, change := range s.change {
			norm += change * change * scale[i]
		}
		size = s.product / norm
	}
	for i := range direction {
		direction[i] *= size * scale[i]
	}
	for i, s := range past {
		addTimes(direction, along[i]-dot(s.change, direction)/s.product, s.step)
	}
	hold()
}

func dot(a, b []float64) (sum float64) {
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

func addTimes(to []float64, times float64, from []float64) {
	for i, v := range from {
		to[i] += times * v
	}
}
