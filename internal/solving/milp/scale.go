package milp

import (
	"fmt"
	"math"
	"slices"
)

// General solvers judge a row by absolute tolerances near 1e-6, so they read it as meant only if its amounts lie in this range.
const (
	leastAmount = 1e-2
	mostAmount  = 1e4
	// maxUnits is the most room that is stated in whole units. A solver's tolerance on being whole is worth less than one of them.
	maxUnits = 1e5
)

// scaled restates "the chosen amounts add up to at most room, give or take slack" for the same choices, in numbers that
// solvers handle well. A row that has such numbers already stays as it is.
func scaled(amounts []float64, room, slack float64) ([]float64, float64) {
	awkward := func(amount float64) bool { return amount != 0 && (amount < leastAmount || amount > mostAmount) }
	if !awkward(room) && !slices.ContainsFunc(amounts, awkward) {
		return amounts, room
	}
	room += slack
	var fitting []float64
	total := 0.0
	for _, amount := range amounts {
		if amount > 0 && amount <= room {
			fitting, total = append(fitting, amount), total+amount
		}
	}
	// Room that nothing could use says nothing, and neither does how far an amount is too large.
	usable := min(room, total)
	restate := func(float64) float64 { return 0 }
	limit := 0.0
	if unit := commonUnit(fitting, usable/maxUnits); unit > 0 {
		restate = func(amount float64) float64 { return math.Round(amount / unit) }
		limit = math.Floor(usable / unit * (1 + 1e-13))
	} else if len(fitting) > 0 {
		// A power of two changes no digit.
		_, exponent := math.Frexp(usable)
		restate = func(amount float64) float64 { return math.Ldexp(amount, 10-exponent) }
		limit = restate(usable)
	}
	if total <= room {
		// Every choice of these fits, whatever the rounding of their sum.
		limit = 0
		for _, amount := range fitting {
			limit += restate(amount)
		}
		limit = math.Ceil(limit)
	}
	result := make([]float64, len(amounts))
	for i, amount := range amounts {
		if result[i] = 2*math.Ceil(limit) + 1; amount <= room {
			result[i] = restate(amount)
		}
	}
	return result, limit
}

// commonUnit returns a unit of at least finest of which all amounts are whole multiples, but for the rounding of their last digit, or 0.
func commonUnit(amounts []float64, finest float64) float64 {
	if len(amounts) == 0 {
		return 0
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(amounts)))
	for parts := 1.0; distinct[0]/parts >= finest && distinct[0]/parts > 0 && parts <= maxUnits; parts++ {
		unit := distinct[0] / parts
		if !slices.ContainsFunc(distinct, func(amount float64) bool { return math.Abs(amount-math.Round(amount/unit)*unit) > 1e-15*amount }) {
			return unit
		}
	}
	return 0
}

// rescale applies [scaled] to a row's terms, and returns its new room.
func rescale(terms []term, room, slack float64) float64 {
	amounts := make([]float64, len(terms))
	for i, t := range terms {
		amounts[i] = t.coefficient
	}
	amounts, room = scaled(amounts, room, slack)
	for i := range terms {
		terms[i].coefficient = amounts[i]
	}
	return room
}

// scaleObjective changes the unit of prices that a solver would take for zero, or refuse.
func (m *Model) scaleObjective() {
	dearest := 0.0
	for _, t := range m.objective.terms {
		dearest = max(dearest, t.coefficient)
	}
	if dearest == 0 || (dearest >= leastAmount && dearest <= 1e9) {
		return
	}
	power := max(int(math.Floor(math.Log10(dearest)))-3, -300)
	for i := range m.objective.terms {
		m.objective.terms[i].coefficient /= math.Pow10(power)
	}
	m.Notes = append(m.Notes, fmt.Sprintf("The objective is in units of 1e%d.", power))
}
