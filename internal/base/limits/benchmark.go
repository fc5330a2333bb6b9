package limits

import "time"

// The benchmark, and algorithms that are written in the page.
const (
	// TrainingInstances is the most that one command writes.
	TrainingInstances = 1_000_000
	// StandingsTime is what an algorithm that searches gets for each instance in the Benchmark page's standings.
	StandingsTime = 200 * time.Millisecond
	// AnswersBytes is the largest set of answers that a request may have scored.
	AnswersBytes = 8 << 20
	// Scorings is how many sets of answers are scored at once. Others wait.
	Scorings = 2
	// SourceRunes is the longest code that a student may hand in.
	SourceRunes = 50_000
)
