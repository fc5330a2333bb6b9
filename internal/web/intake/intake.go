// Package intake bounds the bytes that all clients together have in progress.
// A limit on each request alone would let many large ones exhaust the memory.
package intake

import (
	"errors"
	"io"
	"sync/atomic"

	"github.com/eualab/eualab/internal/limits"
)

// ErrBusy is what a claim's reader returns when the budget is spent.
var ErrBusy = errors.New("the server is busy with other large uploads; try again shortly")

// Budget is shared by all requests and sockets. The zero value is unspent.
type Budget struct{ spent atomic.Int64 }

// Claim is one request's part of the budget, which grows as it is read.
type Claim struct {
	budget      *Budget
	source      io.Reader
	read, taken int64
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
	if c.read += int64(n); c.read <= limits.SmallBytes {
		return n, err
	}
	more := c.read - c.taken
	c.taken = c.read
	if c.budget.spent.Add(more) > limits.BytesInFlight {
		// Giving up at once leaves room for the others to finish.
		c.Release()
		return 0, ErrBusy
	}
	return n, err
}

// Release gives back what the claim took.
func (c *Claim) Release() {
	c.budget.spent.Add(-c.taken)
	c.taken = 0
}
