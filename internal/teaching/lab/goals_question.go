package lab

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/eualab/eualab/sim"
)

// The figures that questions ask about come from the scenario as the lab opens, whatever the student has changed since.
var questionGoals = []Kind{
	{Name: "ask-served", Label: "Ask how many users an algorithm serves", Target: anAlgorithm, Input: numberInput,
		right: func(a *attempt, g Goal) float64 { return float64(a.opening(g).Stats.Allocated) }},
	{Name: "ask-servers", Label: "Ask how many servers an algorithm uses", Target: anAlgorithm, Input: numberInput,
		right: func(a *attempt, g Goal) float64 { return float64(a.opening(g).Stats.ServersUsed) }},
	{Name: "ask-price", Label: "Ask what an algorithm's servers cost", Target: anAlgorithm, Input: numberInput,
		right: func(a *attempt, g Goal) float64 { return a.bill(a.lab.Scenario, a.opening(g)) }},
	{Name: "ask-number", Label: "Ask for a number", Value: "Right answer", Input: numberInput,
		right: func(_ *attempt, g Goal) float64 { return g.Value }},
	{Name: "ask-choice", Label: "Ask a multiple-choice question", Input: choiceInput, judge: chosen},
	{Name: "ask-text", Label: "Ask for a few sentences (you mark them)", Input: textInput,
		judge: func(a *attempt, _ Goal) Verdict { return Verdict{Met: a.answer() != ""} }},
}

const notRight = "That is not it. Look again, or take a hint."

func (a *attempt) opening(g Goal) *sim.Result { return a.ask(a.lab.Scenario, g.Target, g.Question) }

func (a *attempt) answer() string { return strings.TrimSpace(a.work.Answer(a.step)) }

func (a *attempt) number(g Goal) Verdict {
	if a.answer() == "" {
		return Verdict{}
	}
	readings := readNumber(a.answer())
	if len(readings) == 0 {
		return Verdict{Now: "Answer with one number, such as 12. This does not count as a try."}
	}
	right := kindOf(g).right(a, g)
	if slices.ContainsFunc(readings, func(given float64) bool { return math.Abs(given-right) < 0.005 }) {
		return Verdict{Met: true}
	}
	return Verdict{Now: notRight, Wrong: true}
}

func chosen(a *attempt, g Goal) Verdict {
	option, ok := g.Option(a.answer())
	if !ok || option.Right {
		return Verdict{Met: ok}
	}
	return Verdict{Now: cmp.Or(option.Reply, notRight), Wrong: true}
}

// Option is the option that an answer names by its number.
func (g Goal) Option(answer string) (Option, bool) {
	number, err := strconv.Atoi(answer)
	if err != nil || number < 1 || number > len(g.Options) {
		return Option{}, false
	}
	return g.Options[number-1], true
}

// Meaning is an answer in a form that is the same for all who mean the same: an option's text, or a plain number.
func (s Step) Meaning(answer string) string {
	question, _ := s.Question()
	if option, chosen := question.Option(answer); chosen {
		return option.Text
	}
	if kindOf(question).Input == numberInput {
		if readings := readNumber(answer); len(readings) > 0 {
			return plainNumber(readings[0])
		}
	}
	return answer
}
