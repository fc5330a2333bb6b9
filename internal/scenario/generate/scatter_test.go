package generate_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/eualab/eualab/internal/scenario/generate"
)

var dateLine = orb.Bound{Min: orb.Point{179.99, -17}, Max: orb.Point{-179.99, -16.99}}

func TestScatterFillsItsBoundsAcrossTheDateLine(t *testing.T) {
	s, err := generate.Paper().Scatter(7, dateLine)
	if err != nil || s.Validate() != nil || len(s.Servers) != 7 || len(s.Users) != 500 {
		t.Fatalf("%v, %v", s, err)
	}
	east := 0
	for _, user := range s.Users {
		if lon, lat := user.Position.Lon(), user.Position.Lat(); math.Abs(lon) < 179.99 || lat < -17 || lat > -16.99 {
			t.Fatalf("%s is at %v", user.ID, user.Position)
		} else if lon < 0 {
			east++
		}
	}
	if east < 200 || east > 300 {
		t.Errorf("%d of 500 users are in the eastern half", east)
	}
	if _, err := generate.Paper().Scatter(7, orb.Bound{}); err == nil || !strings.Contains(err.Error(), "bounds is") {
		t.Errorf("no bounds: %v", err)
	}
}

func TestPricesAreDrawnOnRequestAndChangeNothingElse(t *testing.T) {
	plain, _ := generate.Paper().Scatter(60, dateLine)
	for _, c := range []struct{ low, high, distinct float64 }{{2, 5, 4}, {0.5, 0.52, 3}, {0.001, 0.001, 1}} {
		r := generate.Paper()
		r.PriceMin, r.PriceMax = c.low, c.high
		s, err := r.Scatter(60, dateLine)
		if err != nil {
			t.Fatal(err)
		}
		seen := map[float64]bool{}
		for i, server := range s.Servers {
			price, err := server.Price()
			if err != nil || price < c.low || price > c.high {
				t.Errorf("%v: %s costs %g, %v", c, server.ID, price, err)
			}
			seen[price], s.Servers[i].Extra = true, nil
		}
		if float64(len(seen)) != c.distinct || !reflect.DeepEqual(s, plain) {
			t.Errorf("%v: prices %v, or something else has changed", c, seen)
		}
	}
}
