package lab

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// The figures that questions ask about come from the scenario as the lab opens, whatever the student has changed since.
var questionGoals = []Kind{
	{Name: "ask-served", Label: "Ask how many users an algorithm serves", Target: anAlgorithm, Input: numberInput,
		judge: func(a *attempt, g Goal) Verdict {
			return a.number(float64(a.solve(a.lab.Scenario, g.Target).Stats.Allocated))
		}},
	{Name: "ask-servers", Label: "Ask how many servers an algorithm uses", Target: anAlgorithm, Input: numberInput,
		judge: func(a *attempt, g Goal) Verdict {
			return a.number(float64(a.solve(a.lab.Scenario, g.Target).Stats.ServersUsed))
		}},
	{Name: "ask-number", Label: "Ask for a number", Value: "Right answer", Input: numberInput,
		judge: func(a *attempt, g Goal) Verdict { return a.number(g.Value) }},
	{Name: "ask-choice", Label: "Ask a multiple-choice question", Input: choiceInput, judge: chosen},
	{Name: "ask-text", Label: "Ask for a few sentences (any answer passes)", Input: textInput,
		judge: func(a *attempt, _ Goal) Verdict { return Verdict{Met: a.answer() != ""} }},
}

const notRight = "That is not it. Look again, or take a hint."

func (a *attempt) answer() string { return strings.TrimSpace(a.work.Answer(a.step)) }

func (a *attempt) number(right float64) Verdict {
	if a.answer() == "" {
		return Verdict{}
	}
	given, err := strconv.ParseFloat(strings.Replace(a.answer(), ",", ".", 1), 64)
	switch {
	case err != nil:
		return Verdict{Now: "Answer with a number alone, such as 12."}
	case math.Abs(given-right) < 0.005:
		return Verdict{Met: true}
	}
	return Verdict{Now: notRight}
}

func chosen(a *attempt, g Goal) Verdict {
	option, ok := g.Option(a.answer())
	if !ok || option.Right {
		return Verdict{Met: ok}
	}
	return Verdict{Now: cmp.Or(option.Reply, notRight)}
}

// Option is the option that an answer names by its number.
func (g Goal) Option(answer string) (Option, bool) {
	number, err := strconv.Atoi(answer)
	if err != nil || number < 1 || number > len(g.Options) {
		return Option{}, false
	}
	return g.Options[number-1], true
}
