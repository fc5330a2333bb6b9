package classroom

import (
	"context"
	"fmt"
	"sync"

	"golang.org/x/sync/singleflight"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/teaching/lab"
)

// labKey goes by the class's invite, which unlike its code is never used again.
type labKey struct {
	invite                 string
	lab, revision, student int
}

// These stand in a key for a student's number.
const asWritten, undrawn = -1, 0

// labCache keeps parsed labs within a budget, evicting at random. The zero value is empty.
type labCache struct {
	mu     sync.Mutex
	labs   map[labKey]*lab.Lab
	bytes  int
	making singleflight.Group
}

func (c *labCache) get(ctx context.Context, key labKey, load func(context.Context) (*lab.Lab, error)) (*lab.Lab, error) {
	c.mu.Lock()
	l := c.labs[key]
	c.mu.Unlock()
	if l != nil {
		return l, nil
	}
	// A whole class asks at once when a lab opens. One loads it, and must finish even if its own request ends.
	made, err, _ := c.making.Do(fmt.Sprint(key), func() (any, error) {
		l, err := load(context.WithoutCancel(ctx))
		if err == nil {
			c.put(key, l)
		}
		return l, err
	})
	return made.(*lab.Lab), err
}

func (c *labCache) put(key labKey, l *lab.Lab) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.labs == nil {
		c.labs = map[labKey]*lab.Lab{}
	}
	for other, evicted := range c.labs {
		if c.bytes+footprint(l) <= limits.CachedLabBytes {
			break
		}
		delete(c.labs, other)
		c.bytes -= footprint(evicted)
	}
	if c.labs[key] == nil {
		c.labs[key], c.bytes = l, c.bytes+footprint(l)
	}
}

// footprint estimates a lab's bytes in memory.
func footprint(l *lab.Lab) int {
	const perFeature, perProperty, perStep = 150, 100, 1000
	bytes := len(l.Intro) + len(l.Notes) + perFeature*(len(l.Scenario.Users)+len(l.Scenario.Servers))
	for _, step := range l.Steps {
		bytes += perStep + len(step.Text) + len(step.Lesson)
	}
	for _, user := range l.Scenario.Users {
		for _, value := range user.Extra {
			bytes += perProperty + len(value)
		}
	}
	for _, server := range l.Scenario.Servers {
		for _, value := range server.Extra {
			bytes += perProperty + len(value)
		}
	}
	return bytes
}
