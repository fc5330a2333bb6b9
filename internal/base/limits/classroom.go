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
	// StepPoints is the most points for a step.
	StepPoints = 1000
	// DrawTries is how many variants are drawn for a student before the lab's own scenario is used.
	DrawTries = 100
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
	ClassStudents = 1000
	// ClassLabs is the most labs in one class.
	ClassLabs = 30
	// NameRunes is the longest name of a course or a student, and the longest student number.
	NameRunes = 100
	// GradebookBytes is the largest gradebook.
	GradebookBytes = 4 << 20
	// RunningFor is how long after its last use a lab without a closing time counts as running.
	RunningFor = 14 * 24 * time.Hour
	// CachedLabBytes is about the most memory for labs that are kept parsed.
	CachedLabBytes = 64 << 20
	// ScheduleAhead is how far ahead a lab may open or close.
	ScheduleAhead = 2 * 366 * 24 * time.Hour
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
