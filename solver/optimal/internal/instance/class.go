package instance

import (
	"encoding/binary"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

// Class is a set of interchangeable users: one kind, and the same servers.
type Class struct {
	Kind           int
	Users, Servers []int
}

// Classes sorts the users into classes, and gives each user's. It gives up, and
// returns nil, once the classes have more than so many links to servers.
func (in *Instance) Classes(maxLinks int, clock *scheduler.Clock) (classes []Class, classOf []int) {
	classOf = make([]int, len(in.Demand))
	known := make(map[string]int, min(len(in.Demand), maxLinks))
	var key []byte
	for user, servers := range in.Covering {
		key = binary.AppendUvarint(key[:0], uint64(in.Kind[user]))
		for _, server := range servers {
			key = binary.AppendUvarint(key, uint64(server))
		}
		class, ok := known[string(key)]
		if !ok {
			if maxLinks -= len(servers); maxLinks < 0 {
				return nil, nil
			}
			class, known[string(key)] = len(classes), len(classes)
			classes = append(classes, Class{Kind: in.Kind[user], Servers: servers})
		}
		classOf[user], classes[class].Users = class, append(classes[class].Users, user)
		clock.Spend(150)
	}
	return classes, classOf
}
