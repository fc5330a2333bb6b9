package limits

import (
	"fmt"
	"time"
)

// The server, its requests and its sockets.
const (
	// SolveTime is the longest time limit that a request may ask for.
	SolveTime = time.Minute
	// RequestBytes is the largest request body or socket message.
	RequestBytes = 64 << 20
	// LiveUsers and LiveServers bound a scenario on the map.
	LiveUsers   = 200_000
	LiveServers = 20_000
	// LiveFeatures is the most users and servers on all open maps together.
	LiveFeatures = 2_000_000
	// BytesInFlight is the most that all large requests and messages in progress may
	// take together, unpacked. Those up to SmallBytes always pass, so dragging never waits on an upload.
	BytesInFlight = 2 * RequestBytes
	SmallBytes    = 1 << 20
	// ServedPairs takes the place of CoveringPairs for one map or API solve.
	ServedPairs = 10_000_000
	// PairsInFlight is the most covering pairs of all maps and API solves together.
	// Scenarios with more than SmallPairs may fill only half of it.
	PairsInFlight = 4 * ServedPairs
	SmallPairs    = 200_000
	// RecipeBytes is the largest request to generate a scenario.
	RecipeBytes = 64 << 10
	// Connections is the most websockets at once.
	Connections = 1000
	// MessagesPerSecond and MessageBurst bound what one websocket may send.
	MessagesPerSecond = 300
	MessageBurst      = 600
	// OpenQuestions is the most unanswered questions on one websocket.
	OpenQuestions = 16
	// DragQuestionsPerCore is how many questions a second are answered for all pages in mid-drag together. Others wait.
	DragQuestionsPerCore = 200
	// Solves is the most API solves at once.
	Solves = 64

	// HeaderTime and RequestTime are how long a client may take over its headers, and its whole request.
	HeaderTime  = 10 * time.Second
	RequestTime = 2 * time.Minute
	// WriteTime is how long a client may take to accept one piece of a reply.
	WriteTime = 30 * time.Second
	// Silence is how long a connection may stay idle, or a websocket ignore pings.
	Silence = time.Minute
)

// CheckLive refuses a scenario that is too large for the map.
func CheckLive(users, servers int) error {
	if users <= LiveUsers && servers <= LiveServers {
		return nil
	}
	return fmt.Errorf("the scenario has %d users and %d servers; the map takes up to %d and %d, and eua solve takes more",
		users, servers, LiveUsers, LiveServers)
}
