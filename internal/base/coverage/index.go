package coverage

import (
	"math"
	"math/bits"

	"github.com/paulmach/orb"
)

// vector is a point in space, with the Earth as the unit sphere. There the date
// line and the poles are places like any other.
type vector struct{ x, y, z float64 }

func onUnitSphere(at orb.Point) vector {
	sinLon, cosLon := math.Sincos(at[0] * (math.Pi / 180))
	sinLat, cosLat := math.Sincos(at[1] * (math.Pi / 180))
	return vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// ball is what a server covers: the points within a chord of its position. It fills
// half a cache line, since in a city the search mostly waits for balls.
type ball struct {
	centre       vector
	squaredChord float64
}

// reach is a little more than the chord.
func (b *ball) reach() float64 { return math.Sqrt(b.squaredChord) + 2*chordSlack }

const (
	// chordSlack is six micrometres, a thousand times what either formula rounds off.
	chordSlack = 1e-12
	// smallestCell is about a metre.
	smallestCell = 1.0 / orb.EarthRadius
	// cellRatio is how much smaller each grid's cells are than those of the one before.
	cellRatio = 4
	// haversineCost is how many comparisons of chords take as long as the haversine formula.
	haversineCost = 40
)

// serverIndex finds the servers that cover a point. Each server lies in the grid
// whose cells suit its radius, so a few huge radii do not slow the search among small ones.
type serverIndex struct {
	servers []Circle
	balls   []ball
	grids   []grid
	// checks counts the work done by find.
	checks int64
	// fetched keeps the reads of fetch from being optimised away.
	fetched int32
}

func newServerIndex(servers []Circle) *serverIndex {
	index := &serverIndex{servers: servers, balls: make([]ball, len(servers))}
	left := make([]int32, 0, len(servers))
	for i := range servers {
		if s := &servers[i]; !s.Off && s.Metres >= 0 {
			chord := 2 * math.Sin(min(s.Metres/orb.EarthRadius, math.Pi)/2)
			index.balls[i] = ball{onUnitSphere(s.Centre), chord * chord}
			left = append(left, int32(i))
		}
	}
	members := make([]int32, 0, len(left))
	for len(left) > 0 {
		cell := smallestCell
		for _, i := range left {
			cell = max(cell, index.balls[i].reach())
		}
		smaller := left[:0]
		members = members[:0]
		for _, i := range left {
			if cell == smallestCell || index.balls[i].reach()*cellRatio >= cell {
				members = append(members, i)
			} else {
				smaller = append(smaller, i)
			}
		}
		index.grids, left = append(index.grids, newGrid(index.balls, members, cell)), smaller
	}
	return index
}

// find fills found, which has room for every server, and returns the part used.
// Servers ascend within each grid.
func (index *serverIndex) find(spot vector, at orb.Point, found []int) []int {
	n := 0
	for g := range index.grids {
		candidates, doubt := index.grids[g].near(spot), index.grids[g].doubt
		index.checks += int64(len(candidates))
		for _, i := range candidates {
			b := &index.balls[i]
			x, y, z := spot.x-b.centre.x, spot.y-b.centre.y, spot.z-b.centre.z
			beyond := x*x + y*y + z*z - b.squaredChord
			// The sign bit saves a branch that no processor could predict.
			inside := int(math.Float64bits(beyond) >> 63)
			if math.Abs(beyond) <= doubt {
				inside = index.settle(i, at)
			}
			found[n] = int(i)
			n += inside
		}
	}
	return found[:n]
}

// fetch reads both ends of the spots' buckets, to bring them into the cache.
func (index *serverIndex) fetch(spots []vector) {
	for g := range index.grids {
		for _, spot := range spots {
			if near := index.grids[g].near(spot); len(near) > 0 {
				index.fetched += near[0] + near[len(near)-1]
			}
		}
	}
}

func (index *serverIndex) settle(server int32, at orb.Point) int {
	index.checks += haversineCost
	if index.servers[server].Covers(at) {
		return 1
	}
	return 0
}

// grid cuts space into cubes and hashes them to buckets. A bucket lists, ascending
// and once each, the servers that may reach into its cubes.
type grid struct {
	perUnit float64
	shift   int
	// A squared distance within doubt of a squared chord is left to [Circle.Covers], so
	// that rounding never makes the index disagree with the haversine formula.
	doubt float64
	// Bucket b is servers[starts[b]:starts[b+1]].
	starts, servers []int32
}

func newGrid(balls []ball, members []int32, cell float64) grid {
	const bucketsPerServer = 16
	size := bits.Len(uint(bucketsPerServer * len(members)))
	g := grid{perUnit: 1 / cell, shift: 64 - size, doubt: chordSlack * (2*cell + chordSlack), starts: make([]int32, 1<<size+1)}
	type entry struct{ bucket, server int32 }
	entries := make([]entry, 0, 14*len(members)) // of the 27 cubes around a ball, about half count
	latest := make([]int32, 1<<size)             // each bucket's last server, plus one
	var xs, ys, zs []slab
	for _, i := range members {
		c, r := balls[i].centre, balls[i].reach()
		xs, ys, zs = g.slabs(xs, c.x, r), g.slabs(ys, c.y, r), g.slabs(zs, c.z, r)
		for _, x := range xs {
			for _, y := range ys {
				for _, z := range zs {
					// Leave out the cubes that miss the ball or the Earth's surface. In a city the rest stay in the processor's cache.
					if x.gap+y.gap+z.gap > r*r || x.nearest+y.nearest+z.nearest > 1+chordSlack || x.furthest+y.furthest+z.furthest < 1-chordSlack {
						continue
					}
					if b := g.bucket(x.cube, y.cube, z.cube); latest[b] != i+1 {
						latest[b] = i + 1
						g.starts[b]++
						entries = append(entries, entry{b, i})
					}
				}
			}
		}
	}
	for b := 1; b < len(g.starts); b++ {
		g.starts[b] += g.starts[b-1]
	}
	g.servers = make([]int32, len(entries))
	for e := len(entries) - 1; e >= 0; e-- {
		g.starts[entries[e].bucket]--
		g.servers[g.starts[entries[e].bucket]] = entries[e].server
	}
	return g
}

// slab is a layer of cubes along one axis. It has the squares of its distance from
// a ball's centre, and of its least and greatest distance from the origin.
type slab struct {
	cube                   int64
	gap, nearest, furthest float64
}

// slabs lists those that a ball spans, in the memory of an earlier list.
func (g *grid) slabs(slabs []slab, centre, reach float64) []slab {
	slabs = slabs[:0]
	for cube, last := g.cube(centre-reach), g.cube(centre+reach); cube <= last; cube++ {
		from, to := float64(cube)/g.perUnit-4, float64(cube+1)/g.perUnit-4
		gap, nearest, furthest := max(from-centre, centre-to, 0), max(from, -to, 0), max(-from, to)
		slabs = append(slabs, slab{cube, gap * gap, nearest * nearest, furthest * furthest})
	}
	return slabs
}

// cube shifts coordinates, which lie within 3 of the origin, so that truncating rounds down.
func (g *grid) cube(coordinate float64) int64 { return int64((coordinate + 4) * g.perUnit) }

func (g *grid) bucket(x, y, z int64) int32 {
	return int32((uint64(x)*0x9E3779B97F4A7C15 + uint64(y)*0xC2B2AE3D27D4EB4F + uint64(z)*0x165667B19E3779F9) >> g.shift)
}

func (g *grid) near(spot vector) []int32 {
	b := g.bucket(g.cube(spot.x), g.cube(spot.y), g.cube(spot.z))
	return g.servers[g.starts[b]:g.starts[b+1]]
}
