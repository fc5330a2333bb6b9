package limits

import "time"

// Labs and classes.
const (
	// LabBytes is the largest lab file, and the largest piece of a student's work.
	LabBytes = 8 << 20
	// LabUsers is the most users in a lab's scenario, and in what students make of it.
	LabUsers = 10_000
	// LabServers is the most servers there.
	LabServers = 1000
	// LabSteps is the most steps in a lab.
	LabSteps = 30
	// StepGoals is the most goals in a step.
	StepGoals = 8
	// StepHints is the most hints in a step.
	StepHints = 8
	// GoalOptions is the most answers to choose from.
	GoalOptions = 8
	// LabTitleRunes is the longest title.
	LabTitleRunes = 200
	// LabTextRunes is the longest text on a lab's sheet.
	LabTextRunes = 20_000
	// AnswerRunes is the longest answer of a student.
	AnswerRunes = 2000
	// NicknameRunes is the longest nickname.
	NicknameRunes = 30
	// LabWalkTicks is the longest test walk.
	LabWalkTicks = 600
	// LabSolveTime is what an algorithm gets for one solve of a student's map,
	// and LabCheckTime what all solves of one check get.
	LabSolveTime = 2 * time.Second
	LabCheckTime = 20 * time.Second

	// Classes is the most classes on a server, and ClassStudents the most students in one.
	Classes       = 1000
	ClassStudents = 500
	// ClassIdle is how long a class that nobody works in is kept.
	ClassIdle = 180 * 24 * time.Hour
	// NewClassBurst classes may be opened from one address at once, then one every NewClassEvery.
	NewClassBurst = 30
	NewClassEvery = time.Minute
	// WrongCodeBurst wrong codes from one address stop it from trying codes that it has
	// not used before, and WrongCodeFlood from trying any. Each WrongCodeEvery forgives one.
	WrongCodeBurst = 30
	WrongCodeFlood = 3000
	WrongCodeEvery = 2 * time.Second
)
