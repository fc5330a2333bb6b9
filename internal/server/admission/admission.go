// Package admission bounds the bytes and covering pairs that all clients together have in progress.
// A limit on each request alone would let many large ones exhaust the memory.
package admission

import (
	"errors"
	"io"
	"sync/atomic"

	"github.com/eualab/eualab/internal/base/limits"
)

// ErrBusy is what a claim returns when the budget is spent.
var ErrBusy = errors.New("the server is busy with other large scenarios; try again shortly")

// Budget is shared by all requests and sockets. The zero value is unspent.
type Budget struct{ bytes, pairs atomic.Int64 }

// Claim is the part of the budget that one request, message or map holds.
type Claim struct {
	budget      *Budget
	source      io.Reader
	size, taken int64
	pairs       int64
}

// Claim starts with nothing taken.
func (b *Budget) Claim() *Claim { return &Claim{budget: b} }

// Reader counts what is read from source.
func (c *Claim) Reader(source io.Reader) io.Reader {
	c.source = source
	return c
}

func (c *Claim) Read(into []byte) (int, error) {
	n, err := c.source.Read(into)
	if busy := c.Add(n); busy != nil {
		return 0, busy
	}
	return n, err
}

// Add counts bytes, such as those that a short request unpacks to or asks for.
func (c *Claim) Add(bytes int) error {
	if c.size += int64(bytes); c.size <= limits.SmallBytes {
		return nil
	}
	more := c.size - c.taken
	c.taken = c.size
	if c.budget.bytes.Add(more) > limits.BytesInFlight {
		// Giving up at once leaves room for the others to finish.
		c.Release()
		return ErrBusy
	}
	return nil
}

// AddFeatures counts the bytes of a scenario with this many users and servers.
func (c *Claim) AddFeatures(count int) error {
	const usualFeatureBytes = 150
	return c.Add(count * usualFeatureBytes)
}

// Release gives back what the claim took.
func (c *Claim) Release() {
	c.budget.bytes.Add(-c.taken)
	c.budget.pairs.Add(-c.pairs)
	c.taken, c.pairs = 0, 0
}
