package trace

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"sync"

	"github.com/eualab/eualab/internal/base/limits"
)

// Cache holds the traces that open maps are playing, within one bound for them all. It is only a
// cache: a page keeps its own packed trace, and sends it again when asked. The zero value is empty.
type Cache struct {
	mu sync.Mutex
	// entries have the one that was used last at the end.
	entries []cached
	bytes   int

	// unpacking lets one trace at a time take memory that is not yet counted.
	unpacking sync.Mutex
}

type cached struct {
	id    string
	trace *Trace
	bytes int
}

// Load unpacks a trace unless it is there already. Its id is a hash, so a class that opens one link shares one copy.
func (c *Cache) Load(packed string) (id string, t *Trace, err error) {
	hash := sha256.Sum256([]byte(packed))
	id = hex.EncodeToString(hash[:16])
	c.unpacking.Lock()
	defer c.unpacking.Unlock()
	if t = c.Get(id); t != nil {
		return id, t, nil
	}
	if t, err = Unpack(packed); err != nil {
		return "", nil, err
	}
	entry := cached{id, t, t.bytes()}
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.bytes += entry.bytes; c.bytes > limits.CachedTraceBytes && len(c.entries) > 0; {
		c.bytes -= c.entries[0].bytes
		c.entries = slices.Delete(c.entries, 0, 1)
	}
	c.entries = append(c.entries, entry)
	return id, t, nil
}

// Get is nil for a trace that was never loaded, or has made room for others.
func (c *Cache) Get(id string) *Trace {
	c.mu.Lock()
	defer c.mu.Unlock()
	at := slices.IndexFunc(c.entries, func(entry cached) bool { return entry.id == id })
	if at < 0 {
		return nil
	}
	entry := c.entries[at]
	c.entries = append(slices.Delete(c.entries, at, at+1), entry)
	return entry.trace
}

// bytes estimates the trace's memory. The constant part keeps the number of entries small.
func (t *Trace) bytes() int {
	bytes := 256 << 10
	for _, track := range t.Tracks {
		bytes += 128 + len(track.ID) + 32*len(track.Visits)
	}
	return bytes + 16*t.Fixes()
}
