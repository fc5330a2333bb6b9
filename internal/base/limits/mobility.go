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

	// ComparedTicks and ComparisonTime bound a comparison of policies on the page, and ComparedTickTime each solve in it.
	ComparedTicks    = 10_000
	ComparisonTime   = 2 * time.Minute
	ComparedTickTime = time.Second
)
