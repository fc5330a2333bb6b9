// Package sim puts the allocation problem on a map. A [Scenario] is read from
// and written to GeoJSON, and an [Instance] of it is solved by any solver.
package sim

import (
	"encoding/json"

	"github.com/paulmach/orb"
)

// Scenario is a set of servers and users. Their order matters, as algorithms break ties by it.
type Scenario struct {
	Name string
	// Source credits the data that the positions came from.
	Source string
	// Resources names the components of every capacity and demand.
	Resources []string
	Servers   []Server
	Users     []User

	// Members of the file and of its "eua" object that we do not know, kept for saving.
	foreign, foreignHeader map[string]json.RawMessage
}

// Server is an edge server. IDs are unique among servers.
type Server struct {
	ID, Name string
	// Position is longitude, latitude.
	Position orb.Point
	// Radius is in metres.
	Radius   float64
	Capacity []float64
	// Off marks a server that is switched off and covers nobody.
	Off bool
	// Extra holds the feature's other properties.
	Extra map[string]json.RawMessage

	foreign *foreignParts
}

// User is an app user. IDs are unique among users.
type User struct {
	ID, Name string
	// Position is longitude, latitude.
	Position orb.Point
	Demand   []float64
	// Extra holds the feature's other properties.
	Extra map[string]json.RawMessage

	foreign *foreignParts
}

// foreignParts is what a feature holds outside its properties that we only keep for saving.
type foreignParts struct {
	members, geometryMembers map[string]json.RawMessage
	// altitude is the coordinates after longitude and latitude.
	altitude []float64
	// readAt is the position that the members describe.
	readAt orb.Point
}

// DefaultResources are the paper's four.
func DefaultResources() []string { return []string{"cpu", "ram", "storage", "bandwidth"} }
