package instance

import "sync"

// tally counts the users of one kind, and those of them who have one server.
type tally struct {
	kind, users, private int
	// size is for the caller to sort by.
	size float64
}

// census counts users by kind, in a time that does not depend on how many kinds the whole problem has.
type census struct {
	in    *Instance
	kinds []tally
	// place is, by kind, one more than its index in kinds, or 0.
	place []int32
}

var censuses = sync.Pool{New: func() any { return new(census) }}

func newCensus(in *Instance) *census {
	c, _ := censuses.Get().(*census)
	if c.in = in; len(c.place) < len(in.Kinds) {
		c.place = make([]int32, len(in.Kinds))
	}
	return c
}

func (c *census) release() {
	c.reset()
	c.in = nil
	censuses.Put(c)
}

func (c *census) reset() {
	for _, t := range c.kinds {
		c.place[t.kind] = 0
	}
	c.kinds = c.kinds[:0]
}

func (c *census) add(user int) {
	kind := c.in.Kind[user]
	if c.place[kind] == 0 {
		c.kinds = append(c.kinds, tally{kind: kind})
		c.place[kind] = int32(len(c.kinds))
	}
	t := &c.kinds[c.place[kind]-1]
	if t.users++; len(c.in.Covering[user]) == 1 {
		t.private++
	}
}

// count starts afresh with these users. The result is good until the next call.
func (c *census) count(users []int) []tally {
	c.reset()
	for _, user := range users {
		c.add(user)
	}
	return c.kinds
}
