package sim

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/eualab/eualab/solver"
)

// city spreads servers and users so that about reach servers cover each user.
func city(servers, users int, reach float64) *Scenario {
	random := rand.New(rand.NewPCG(1, 2))
	degrees := math.Sqrt(float64(servers)*math.Pi*125*125/reach) / 111_320
	anywhere := func() orb.Point {
		return orb.Point{math.Round(145e6+degrees*1.27e6*random.Float64()) / 1e6, math.Round(-38e6+degrees*1e6*random.Float64()) / 1e6}
	}
	s := &Scenario{Resources: DefaultResources()}
	for i := range servers {
		s.Servers = append(s.Servers, Server{
			ID: fmt.Sprint("s", i), Position: anywhere(), Radius: float64(100 + random.IntN(50)), Capacity: []float64{300, 310, 290, 300},
		})
	}
	levels := [][]float64{{1, 2, 1, 2}, {2, 3, 3, 4}, {5, 7, 6, 6}}
	for i := range users {
		s.Users = append(s.Users, User{ID: fmt.Sprint("u", i), Position: anywhere(), Demand: levels[random.IntN(len(levels))]})
	}
	return s
}

func atEachSize(b *testing.B, largest int, run func(*testing.B, *Scenario)) {
	for _, size := range []struct {
		servers, users int
		reach          float64
	}{{63, 500, 2}, {1500, 130_000, 8}, {15_000, 1_300_000, 8}} {
		if size.users <= largest {
			b.Run(fmt.Sprintf("%dx%d", size.servers, size.users), func(b *testing.B) {
				b.ReportAllocs()
				run(b, city(size.servers, size.users, size.reach))
			})
		}
	}
}

func BenchmarkCoverage(b *testing.B) {
	atEachSize(b, math.MaxInt, func(b *testing.B, s *Scenario) {
		for b.Loop() {
			if _, err := (Builder{}).covering(s); err != nil {
				b.Fatal(err)
			}
		}
	})
}

// BenchmarkCoverageAllPairs is the baseline. At the largest size it would take a quarter of an hour.
func BenchmarkCoverageAllPairs(b *testing.B) {
	atEachSize(b, 130_000, func(b *testing.B, s *Scenario) {
		for b.Loop() {
			allPairs(s)
		}
	})
}

func BenchmarkCoverageAndMCF(b *testing.B) {
	atEachSize(b, math.MaxInt, func(b *testing.B, s *Scenario) {
		for b.Loop() {
			in, err := NewInstance(s)
			if err == nil {
				_, err = in.Solve(context.Background(), "mcf", solver.MCF{}, solver.Options{})
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	})
}

func benchmarkReader(b *testing.B, largest int, read func([]byte) error) {
	atEachSize(b, largest, func(b *testing.B, s *Scenario) {
		file := []byte(written(b, s))
		b.SetBytes(int64(len(file)))
		for b.Loop() {
			if err := read(file); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	benchmarkReader(b, math.MaxInt, func(file []byte) error {
		_, err := Read(bytes.NewReader(file))
		return err
	})
}

// BenchmarkReadOrb is the peer: a general GeoJSON reader, which validates nothing.
func BenchmarkReadOrb(b *testing.B) {
	benchmarkReader(b, 130_000, func(file []byte) error {
		_, err := geojson.UnmarshalFeatureCollection(file)
		return err
	})
}

func BenchmarkWrite(b *testing.B) {
	atEachSize(b, math.MaxInt, func(b *testing.B, s *Scenario) {
		for b.Loop() {
			if err := s.Write(io.Discard); err != nil {
				b.Fatal(err)
			}
		}
	})
}
