// Package builtin holds the labs that ship with the product, one a file.
package builtin

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/teaching/lab"
	"github.com/eualab/eualab/sim"
)

var labs = []*lab.Lab{coverage, beatMCF, smallFirst, tradeOff, outage, budget, handovers, heuristic}

// All returns the labs in the order in which they are best taken. They are only to be read.
func All() []*lab.Lab { return labs }

// Find returns the lab with this id, or nil.
func Find(id string) *lab.Lab {
	for _, l := range labs {
		if l.ID == id {
			return l
		}
	}
	return nil
}

// at is the place so many metres east and north of the middle of Melbourne's CBD.
func at(east, north float64) orb.Point {
	const lon, lat, metresPerDegree = 144.9631, -37.8136, orb.EarthRadius * math.Pi / 180
	point := orb.Point{lon + east/(metresPerDegree*math.Cos(lat*math.Pi/180)), lat + north/metresPerDegree}
	return orb.Round(point).(orb.Point)
}

func server(id string, position orb.Point, radius float64, capacity ...float64) sim.Server {
	return sim.Server{ID: id, Position: position, Radius: radius, Capacity: capacity}
}

func spare(s sim.Server) sim.Server {
	s.Off = true
	return s
}

func user(id string, position orb.Point, demand ...float64) sim.User {
	return sim.User{ID: id, Position: position, Demand: demand}
}

func goals(list ...lab.Goal) []lab.Goal { return list }

func amount(kind string, value float64) lab.Goal { return lab.Goal{Kind: kind, Value: value} }

// figure is a goal whose value follows each draw of the scenario.
func figure(kind, formula string) lab.Goal { return lab.Goal{Kind: kind, Formula: formula} }

func extra(id, like string, position orb.Point, demand ...float64) lab.Extra {
	return lab.Extra{ID: id, Like: like, At: position, Demand: demand}
}

func about(kind, target string) lab.Goal { return lab.Goal{Kind: kind, Target: target} }

func choice(options ...lab.Option) []lab.Goal {
	return goals(lab.Goal{Kind: "ask-choice", Options: options})
}

func right(text string) lab.Option { return lab.Option{Text: text, Right: true} }

func wrong(text, reply string) lab.Option { return lab.Option{Text: text, Reply: reply} }

// closing is a last question in the student's own words, for the teacher to read.
func closing(question, goodAnswer, lesson string) lab.Step {
	return lab.Step{
		Title: "In your own words", Text: question, Lesson: lesson,
		Goals:  goals(lab.Goal{Kind: "ask-text"}),
		Worked: lab.Worked{Answer: goodAnswer, Text: "Any answer passes, and you mark it. A good one: " + goodAnswer},
	}
}
