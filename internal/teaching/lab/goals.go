package lab

import "slices"

// What a goal's Target names.
const (
	aUser              = "user"
	aServer            = "server"
	anAlgorithm        = "algorithm"
	anAllowedAlgorithm = "allowed"
	aPolicy            = "policy"
)

// How a question is answered.
const (
	numberInput = "number"
	choiceInput = "choice"
	textInput   = "text"
)

// Kind is an entry in the list that teachers pick goals from.
type Kind struct {
	Name  string `json:"name"`
	Group string `json:"group"`
	Label string `json:"label"`
	// Value labels the goal's number, and Target says what its target names. Each is empty if unused.
	Value  string `json:"value,omitempty"`
	Target string `json:"target,omitempty"`
	// Input is empty unless the goal is a question.
	Input string `json:"input,omitempty"`

	walks bool
	// limit marks a goal that caps what a student may spend. A score made beyond it is no achievement.
	limit bool
	// A question with a number for its answer has right, and any other goal has judge.
	right func(*attempt, Goal) float64
	judge func(*attempt, Goal) Verdict
}

// Verdict is how a goal stands. It never gives away an answer.
type Verdict struct {
	// Goal is empty for a question, which the step's text asks.
	Goal string `json:"goal"`
	Met  bool   `json:"met"`
	// Now says where the work stands, or why an answer is wrong.
	Now string `json:"now"`
	// Wrong marks an answer that was understood and is not right. A slip of format is not wrong.
	Wrong bool `json:"wrong,omitempty"`
}

func verdict(goal string, met bool, now string) Verdict {
	return Verdict{Goal: goal, Met: met, Now: now}
}

// Kinds lists every kind of goal.
func Kinds() []Kind { return kinds }

var kinds = slices.Concat(
	inGroup("Result", resultGoals), inGroup("Budget", budgetGoals), inGroup("Movement", walkGoals),
	inGroup(programGroup, programGoals), inGroup("Question", questionGoals))

func inGroup(group string, members []Kind) []Kind {
	for i := range members {
		members[i].Group = group
	}
	return members
}

// kindOf is the zero Kind for a goal that would not pass validation.
func kindOf(goal Goal) Kind {
	if i := slices.IndexFunc(kinds, func(k Kind) bool { return k.Name == goal.Kind }); i >= 0 {
		return kinds[i]
	}
	return Kind{}
}
