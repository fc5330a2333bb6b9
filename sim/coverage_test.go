package sim

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// allPairs is the definition of coverage.
func allPairs(s *Scenario) [][]int {
	lists := make([][]int, len(s.Users))
	for u := range s.Users {
		for i := range s.Servers {
			if server := &s.Servers[i]; !server.Off && geo.DistanceHaversine(server.Position, s.Users[u].Position) <= server.Radius {
				lists[u] = append(lists[u], i)
			}
		}
	}
	return lists
}

// scatter puts servers and users within some degrees of a centre, with radii of every size.
func scatter(random *rand.Rand, centre orb.Point, degrees float64) *Scenario {
	somewhere := func() orb.Point {
		lon := centre[0] + degrees*(2*random.Float64()-1)
		if math.Abs(centre[1]) == 90 {
			lon = 360 * random.Float64()
		}
		if random.IntN(10) == 0 {
			return centre
		}
		return orb.Point{math.Remainder(lon, 360), max(-90, min(90, centre[1]+degrees*(2*random.Float64()-1)))}
	}
	s := &Scenario{Users: make([]User, 60), Servers: make([]Server, random.IntN(40))}
	for u := range s.Users {
		s.Users[u].Position = somewhere()
	}
	for i := range s.Servers {
		at := somewhere()
		s.Users[i+1].Position = [...]orb.Point{somewhere(), somewhere(), at, {math.Remainder(at[0]+180, 360), -at[1]}}[random.IntN(4)]
		onTheEdge := geo.DistanceHaversine(at, s.Users[random.IntN(i+2)].Position)
		radii := []float64{
			degrees * 1e5 * random.Float64(), math.Pow(10, 11*random.Float64()-3), 0, math.Pi * orb.EarthRadius, 1e300,
			onTheEdge, math.Nextafter(onTheEdge, 0),
		}
		s.Servers[i] = Server{Position: at, Radius: radii[random.IntN(len(radii))], Off: random.IntN(10) == 0}
	}
	return s
}

func TestCoverageEqualsAllPairs(t *testing.T) {
	for name, centre := range map[string]orb.Point{
		"a city": {145, -38}, "the date line": {180, -17}, "the date line from the west": {-180, 65}, "null island": {0, 0},
		"the north pole": {0, 90}, "the south pole": {77, -90}, "beside a pole": {-179.99, 89.999},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(300) {
				random := rand.New(rand.NewPCG(seed, 1))
				s := scatter(random, centre, math.Pow(10, 9.3*random.Float64()-7))
				got, err := Builder{}.covering(s)
				if err != nil {
					t.Fatal(err)
				}
				for u, want := range allPairs(s) {
					if !slices.Equal(got[u], want) {
						t.Fatalf("seed %d: user at %v is covered by %v, want %v", seed, s.Users[u].Position, got[u], want)
					}
				}
			}
		})
	}
}

func TestListsOfManyBlocksDoNotShareMemory(t *testing.T) {
	s := city(20, 40_000, 8)
	got, err := Builder{}.covering(s)
	if err != nil {
		t.Fatal(err)
	}
	if pairs := countPairs(got); pairs < 2<<16 || !slices.EqualFunc(got, allPairs(s), slices.Equal) {
		t.Errorf("the %d pairs are too few, or differ from those of the haversine formula", pairs)
	}
}

// allocatedBy gives the megabytes that f allocates in all.
func allocatedBy(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return (after.TotalAlloc - before.TotalAlloc) >> 20
}

func TestTooManyPairsAreRefusedBeforeTheyTakeMemory(t *testing.T) {
	s := &Scenario{Servers: slices.Repeat([]Server{{Radius: 1e6}}, 2000), Users: make([]User, 20_000)}
	var err error
	megabytes := allocatedBy(func() { _, err = Builder{}.covering(s) })
	if err == nil || !strings.Contains(err.Error(), "make the radii smaller") || megabytes > 10 {
		t.Errorf("got %v after allocating %d MB", err, megabytes)
	}
}

func TestACrowdJustOutOfReachIsRefused(t *testing.T) {
	edge := orb.Point{0.001, 0}
	server := Server{Radius: math.Nextafter(geo.DistanceHaversine(orb.Point{}, edge), 0)}
	s := &Scenario{Servers: slices.Repeat([]Server{server}, 2000), Users: slices.Repeat([]User{{Position: edge}}, 20_000)}
	if _, err := (Builder{}).covering(s); err == nil || !strings.Contains(err.Error(), "distance checks") {
		t.Errorf("got %v", err)
	}
}
