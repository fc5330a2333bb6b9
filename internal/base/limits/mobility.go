package limits

import "time"

const (
	// WalkSpeed is the highest mean speed of moving users, in metres a second.
	WalkSpeed = 100
	// TickSeconds is the most simulated time in one tick.
	TickSeconds = 600
	// ArrivalsPerMinute is the highest mean rate at which users arrive.
	ArrivalsPerMinute = 10_000
	// StayMinutes is the longest mean stay, short of never leaving.
	StayMinutes = 100_000

	// ComparedTicks is the longest walk on which the page compares policies.
	ComparedTicks = 10_000
	// ComparisonTime is how long that comparison may take.
	ComparisonTime = 2 * time.Minute
	// ComparedTickTime is what each solve in it gets.
	ComparedTickTime = time.Second
)
