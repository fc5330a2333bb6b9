package instance

import (
	"crypto/sha256"
	"encoding/binary"
)

// Key identifies a component by its content, wherever its users and servers stand in the whole.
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

// cacheUsers bounds a [Cache]: it holds about twice this many users beside the latest component.
const cacheUsers = 20_000

// Cache keeps what was last known of the components seen lately. The zero value is empty.
type Cache struct {
	recent, older map[Key]*Status
	users         int
}

// Keep notes a component's status.
func (m *Cache) Keep(key Key, s *Status) {
	if m.recent == nil || m.users > cacheUsers {
		m.recent, m.older, m.users = map[Key]*Status{}, m.recent, 0
	}
	if m.recent[key] == nil {
		const overhead = 20 // of an entry, in users
		m.users += len(s.Best) + overhead
	}
	m.recent[key] = s
}

// Recall adds what is remembered of a component to its incumbent.
func (m *Cache) Recall(key Key, r *Incumbent) {
	for _, s := range []*Status{m.recent[key], m.older[key]} {
		if s != nil {
			r.Offer(s.Best)
			r.LimitValue(s.MaxValue)
			r.LimitServers(s.MinServers)
		}
	}
}
