package prove

import (
	"slices"
	"sync/atomic"

	"github.com/eualab/eualab/solver/optimal/internal/instance"
)

// cluster is some servers of which the most are to be closed. Its instance keeps all others open.
type cluster struct {
	*instance.Instance
	servers   []int
	incumbent *instance.Incumbent
	parent    *cluster
	// presumed is the most servers closed by a choice that was too hard to check. Only a part presumes anything.
	presumed atomic.Int64
}

// whole is the cluster of all servers.
func (m *model) whole(incumbent *instance.Incumbent) *cluster {
	c := &cluster{Instance: m.in, incumbent: incumbent}
	for server := range m.sites {
		c.servers = append(c.servers, server)
	}
	return c
}

// presume spares a cluster the search for choices that close no more than so many. That can only leave its rank too high.
func (c *cluster) presume(closed int) {
	for old := c.presumed.Load(); int64(closed) > old && !c.presumed.CompareAndSwap(old, int64(closed)); {
		old = c.presumed.Load()
	}
}

// reached is the most servers that are known or presumed to close.
func (c *cluster) reached() int {
	return max(len(c.Capacity)-c.incumbent.Now().Servers, int(c.presumed.Load()))
}

// half makes a cluster of some of c's servers.
func (c *cluster) half(servers []int) *cluster {
	in := *c.Instance
	in.Kept = slices.Repeat([]bool{true}, len(in.Capacity))
	for _, server := range servers {
		in.Kept[server] = false
	}
	incumbent := instance.NewIncumbent(&in, c.incumbent.Now().Best)
	incumbent.LimitValue(incumbent.Now().Value)
	return &cluster{Instance: &in, servers: servers, incumbent: incumbent, parent: c}
}

// catchUp takes what other tasks have found for the whole.
func (c *cluster) catchUp() {
	if c.parent != nil {
		c.parent.catchUp()
		c.incumbent.Offer(c.parent.incumbent.Now().Best)
	}
}

// rank is a number of the cluster's servers that no allocation of the most users leaves more of unused.
func (c *cluster) rank() int { return len(c.Capacity) - c.incumbent.Now().MinServers }
