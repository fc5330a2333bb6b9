package lab

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/internal/solving/byhand"
	"github.com/eualab/eualab/internal/solving/inpage"
	"github.com/eualab/eualab/sim"
)

// Validate reports the first thing wrong with the lab, naming its place.
func (l *Lab) Validate(known algorithms.List) error {
	switch {
	case l.Scenario == nil:
		return errors.New("the lab has no scenario")
	case len(l.Steps) < 1 || len(l.Steps) > limits.LabSteps:
		return fmt.Errorf("the lab has %d steps; there must be 1 to %d", len(l.Steps), limits.LabSteps)
	case l.Minutes < 0:
		return fmt.Errorf("the lab takes %d minutes, which cannot be", l.Minutes)
	}
	err := cmp.Or(checkTitle("the lab's title", l.Title), checkText("the summary", l.Summary), checkText("the introduction", l.Intro),
		checkText("the teacher's notes", l.Notes), checkSize(l.Scenario), l.validateRules(known), l.walk().validate())
	if err != nil {
		return err
	}
	for i, step := range l.Steps {
		if err := l.validateStep(step, known); err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	_, err = l.WorkedAnswer(len(l.Steps) - 1)
	return cmp.Or(err, l.validateCoding(), l.validateVariants(), l.validateFormulas(known))
}

func (l *Lab) validateRules(known algorithms.List) error {
	if len(l.Rules.Algorithms) == 0 {
		return errors.New("the lab allows no algorithm; choose at least one")
	}
	for _, name := range l.Rules.Algorithms {
		if _, err := known.Find(name); err != nil && name != byhand.Name && name != inpage.Name {
			return fmt.Errorf("the lab's algorithms: %w", err)
		}
	}
	for _, name := range l.Rules.Tools {
		if !slices.Contains(tools, name) {
			return fmt.Errorf("unknown tool %q; choose from %s", name, strings.Join(tools, ", "))
		}
	}
	for _, id := range l.Rules.Fixed {
		if userIndex(l.Scenario, id) < 0 && serverIndex(l.Scenario, id) < 0 {
			return fmt.Errorf("%q is listed as fixed, but no user or server has that id", id)
		}
	}
	return nil
}

func (l *Lab) validateStep(step Step, known algorithms.List) error {
	switch {
	case len(step.Goals) < 1 || len(step.Goals) > limits.StepGoals:
		return fmt.Errorf("it has %d goals; there must be 1 to %d", len(step.Goals), limits.StepGoals)
	case len(step.Hints) > limits.StepHints:
		return fmt.Errorf("it has %d hints; the limit is %d", len(step.Hints), limits.StepHints)
	case step.Worth() < 0 || step.Worth() > limits.StepPoints:
		return fmt.Errorf("it has %g points; there must be 0 to %d", step.Worth(), limits.StepPoints)
	}
	err := cmp.Or(checkTitle("its title", step.Title), checkText("its text", step.Text), checkText("its lesson", step.Lesson),
		checkText("its hints", strings.Join(step.Hints, "")), checkText("its worked answer", step.Worked.Text))
	if err != nil {
		return err
	}
	questions := 0
	for i, goal := range step.Goals {
		if err := l.validateGoal(goal, known); err != nil {
			return fmt.Errorf("goal %d: %w", i+1, err)
		}
		if kindOf(goal).Input != "" {
			questions++
		}
	}
	if questions > 1 {
		return fmt.Errorf("it asks %d questions; give each a step of its own", questions)
	}
	return nil
}

func (l *Lab) validateGoal(goal Goal, known algorithms.List) error {
	kind := kindOf(goal)
	switch {
	case kind.Name == "":
		var names []string
		for _, kind := range Kinds() {
			names = append(names, kind.Name)
		}
		return fmt.Errorf("unknown kind %q; choose from %s", goal.Kind, strings.Join(names, ", "))
	case goal.Question.From != nil:
		return errors.New(`its question has a "from"; a lab has no earlier result to count moves from`)
	case goal.Question.Check() != nil:
		return fmt.Errorf("its question: %w", goal.Question.Check())
	case goal.Value < 0 && kind.Input == "":
		return fmt.Errorf("its value is %g; it must not be negative", goal.Value)
	case kind.Target == aUser && userIndex(l.Scenario, goal.Target) < 0:
		return fmt.Errorf("the scenario has no user %q", goal.Target)
	case kind.Target == aServer && serverIndex(l.Scenario, goal.Target) < 0:
		return fmt.Errorf("the scenario has no server %q", goal.Target)
	case kind.Target == aPolicy && goal.Target != keepPolicy && goal.Target != afreshPolicy:
		return fmt.Errorf("unknown policy %q; choose from %s, %s", goal.Target, keepPolicy, afreshPolicy)
	case kind.Target == anAllowedAlgorithm && !slices.Contains(l.Rules.Algorithms, goal.Target):
		return fmt.Errorf("it asks for %q, which is not among the algorithms that the lab allows", goal.Target)
	case kind.Target == anAlgorithm:
		algorithm, err := known.Find(goal.Target)
		return cmp.Or(err, algorithm.Answers(goal.Question.Bare()))
	case kind.Input == choiceInput:
		return validateOptions(goal.Options)
	}
	return nil
}

func validateOptions(options []Option) error {
	if len(options) < 2 || len(options) > limits.GoalOptions {
		return fmt.Errorf("it has %d options; there must be 2 to %d", len(options), limits.GoalOptions)
	}
	for i, option := range options {
		name := fmt.Sprintf("option %d", i+1)
		if err := cmp.Or(checkTitle(name, option.Text), checkText(name, option.Reply)); err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(options, func(o Option) bool { return o.Right }) {
		return errors.New("none of its options is marked as right")
	}
	return nil
}

func checkSize(s *sim.Scenario) error {
	if len(s.Users) > limits.LabUsers || len(s.Servers) > limits.LabServers {
		return fmt.Errorf("the scenario has %d users and %d servers; a lab may have %d and %d",
			len(s.Users), len(s.Servers), limits.LabUsers, limits.LabServers)
	}
	return nil
}

func checkTitle(what, text string) error {
	if strings.TrimSpace(text) == "" {
		return fmt.Errorf("%s is empty", what)
	}
	return checkLength(what, text, limits.LabTitleRunes)
}

func checkText(what, text string) error { return checkLength(what, text, limits.LabTextRunes) }

func checkLength(what, text string, limit int) error {
	if length := utf8.RuneCountInString(text); length > limit {
		return fmt.Errorf("%s has %d characters; the limit is %d", what, length, limit)
	}
	return nil
}

func userIndex(s *sim.Scenario, id string) int {
	return slices.IndexFunc(s.Users, func(u sim.User) bool { return u.ID == id })
}

func serverIndex(s *sim.Scenario, id string) int {
	return slices.IndexFunc(s.Servers, func(f sim.Server) bool { return f.ID == id })
}
