package limits

import "time"

const (
	// SolveTime is the longest time limit that a request may ask for.
	SolveTime = time.Minute
	// RequestBytes is the largest request body or socket message.
	RequestBytes = 64 << 20
	// LiveUsers and LiveServers bound a scenario on the map.
	LiveUsers   = 200_000
	LiveServers = 20_000
	// Connections is the most websockets at once.
	Connections = 1000
	// MessagesPerSecond and MessageBurst bound what one websocket may send.
	MessagesPerSecond = 300
	MessageBurst      = 600
	// OpenQuestions is the most unanswered questions on one websocket.
	OpenQuestions = 16
)
