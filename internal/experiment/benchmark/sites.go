package benchmark

import (
	_ "embed" // for the stand-in's positions
	"encoding/json"
	"fmt"
	"math"
	"sync"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/eualab/eualab/internal/scenario/dataset"
)

// standInFile is a copy of the stand-in's made-up positions, which leaves the stand-in itself free to change.
//
//go:embed data/stand-in-sites.json
var standInFile []byte

// Sites are the positions that instances are drawn on.
type Sites struct {
	towers, users []orb.Point
	source        string
	// metres is from each tower to each user's position.
	metres func() [][]float64
}

func newSites(towers, users []orb.Point, source string) *Sites {
	s := &Sites{towers: towers, users: users, source: source}
	s.metres = sync.OnceValue(func() [][]float64 {
		table := make([][]float64, len(towers))
		for i, tower := range towers {
			table[i] = make([]float64, len(users))
			for j, user := range users {
				table[i][j] = geo.DistanceHaversine(tower, user)
			}
		}
		return table
	})
	return s
}

var standInSites = sync.OnceValue(func() *Sites {
	var file struct {
		Source        string
		Towers, Users []orb.Point
	}
	if err := json.Unmarshal(standInFile, &file); err != nil {
		panic(err)
	}
	return newSites(file.Towers, file.Users, file.Source)
})

func sitesOf(data *dataset.Dataset) *Sites {
	// Rounded here as well, so that the suite does not depend on how the dataset's reader does it.
	round := func(p orb.Point) orb.Point { return orb.Point{math.Round(p[0]*1e6) / 1e6, math.Round(p[1]*1e6) / 1e6} }
	var towers, users []orb.Point
	for _, tower := range data.Towers {
		towers = append(towers, round(tower.Position))
	}
	for _, user := range data.Users {
		users = append(users, round(user))
	}
	return newSites(towers, users, data.Source)
}

// Open returns the suite with its positions. It calls load only for a suite on the
// dataset, and refuses any positions but those that the suite was frozen on.
func (s Suite) Open(load func() (*dataset.Dataset, error)) (Benchmark, error) {
	if s.Sites == standInSites().digest() {
		return Benchmark{s, standInSites()}, nil
	}
	data, err := load()
	if err != nil {
		return Benchmark{}, err
	}
	sites := sitesOf(data)
	switch {
	case data.StandIn:
		return Benchmark{}, fmt.Errorf("%s needs the real EUA dataset, and only the stand-in is at hand; give --data DIR, or use the suite %s", s.Name, StandIn1)
	case sites.digest() != s.Sites:
		return Benchmark{}, fmt.Errorf("%s is drawn on the pinned version of the EUA dataset, and these files hold other positions", s.Name)
	}
	return Benchmark{s, sites}, nil
}
