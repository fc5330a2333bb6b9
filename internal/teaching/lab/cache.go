package lab

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"sync"

	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
)

// cachedUsers bounds the results that are kept, by the users in them.
const cachedUsers = 1 << 20

// resultCache keeps slow results. A class solves the same few maps over and over, often at the same
// moment, and must get the same benchmark for each. The zero value is empty.
type resultCache struct {
	mu      sync.Mutex
	entries map[[sha256.Size]byte]*cachedResult
	size    int
}

type cachedResult struct {
	// turn is held by whoever reads or makes the result.
	turn   chan struct{}
	result *sim.Result
}

func (c *resultCache) solve(ctx context.Context, job *runner.Job, in *sim.Instance) (*sim.Result, error) {
	digest := sha256.New()
	if err := json.NewEncoder(digest).Encode([]any{job.Choice, in.Problem}); err != nil {
		return nil, err
	}
	entry := c.entry([sha256.Size]byte(digest.Sum(nil)), len(in.Scenario.Users))
	select {
	case entry.turn <- struct{}{}:
		defer func() { <-entry.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if entry.result == nil {
		result, err := job.Solve(ctx, in, nil, nil)
		if err == nil {
			err = ctx.Err() // an interrupted solver still answers, but not as it would have
		}
		if err != nil {
			return nil, err
		}
		entry.result = &sim.Result{Summary: result.Summary, Allocation: result.Allocation}
	}
	return entry.result, nil
}

func (c *resultCache) entry(key [sha256.Size]byte, users int) *cachedResult {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries[key] == nil {
		if c.size += users + 100; c.entries == nil || c.size > cachedUsers {
			c.entries, c.size = map[[sha256.Size]byte]*cachedResult{}, users
		}
		c.entries[key] = &cachedResult{turn: make(chan struct{}, 1)}
	}
	return c.entries[key]
}
