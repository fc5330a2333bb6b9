package instance

import (
	"crypto/sha256"
	"encoding/binary"
)

// Key identifies a piece by its content, wherever its users and servers stand in the whole.
type Key [sha256.Size]byte

// Key hashes all that the lexicographic optimum depends on.
func (in *Instance) Key() Key {
	hash := sha256.New()
	data := binary.AppendUvarint(nil, uint64(len(in.Capacity)))
	data = binary.AppendUvarint(data, uint64(in.Resources()))
	for _, capacity := range in.Capacity {
		data = appendAmounts(data, capacity)
	}
	for user, servers := range in.Covering {
		data = binary.AppendUvarint(appendAmounts(data, in.Demand[user]), uint64(len(servers)))
		for _, server := range servers {
			data = binary.AppendUvarint(data, uint64(server))
		}
		hash.Write(data)
		data = data[:0]
	}
	return Key(hash.Sum(nil))
}

// memoryUsers bounds a [Memory]: it holds about twice this many users beside the latest piece.
const memoryUsers = 20_000

// Memory keeps what was last known of the pieces seen lately. The zero value is empty.
type Memory struct {
	recent, older map[Key]*Standing
	users         int
}

// Keep notes a piece's standing.
func (m *Memory) Keep(key Key, s *Standing) {
	if m.recent == nil || m.users > memoryUsers {
		m.recent, m.older, m.users = map[Key]*Standing{}, m.recent, 0
	}
	if m.recent[key] == nil {
		const overhead = 20 // of an entry, in users
		m.users += len(s.Best) + overhead
	}
	m.recent[key] = s
}

// Recall adds what is remembered of a piece to its record.
func (m *Memory) Recall(key Key, r *Record) {
	for _, s := range []*Standing{m.recent[key], m.older[key]} {
		if s != nil {
			r.Offer(s.Best)
			r.LimitValue(s.MaxValue)
			r.LimitServers(s.MinServers)
		}
	}
}
