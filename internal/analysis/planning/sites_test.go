package planning

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	it "github.com/eualab/eualab/internal/analysis/analysistest"
	"github.com/eualab/eualab/sim"
)

// Every subset of the sites is added in turn, and solved as the paper's problem.
func TestSitesAreTheBestOfAllChoices(t *testing.T) {
	for seed := range uint64(15) {
		r, s := rand.New(rand.NewPCG(seed, 1)), it.Random(seed)
		var sites []Candidate
		for range 4 {
			size := Size{new(100.0), []float64{4, 4}, new(float64(r.IntN(40)) / 8)}
			sites = append(sites, Candidate{Position: it.At(300*r.Float64(), 200*r.Float64()), Size: size})
		}
		mostWithTwo, most, cheapest := 0, 0, 0.0
		for subset := range uint(1 << len(sites)) {
			with, price := *s, 0.0
			with.Servers = slices.Clone(s.Servers)
			for i, site := range sites {
				if subset>>i&1 == 1 {
					with.Servers = append(with.Servers, sim.Server{ID: fmt.Sprint("new", i), Position: site.Position, Radius: 100, Capacity: site.Capacity})
					price += *site.Price
				}
			}
			served := it.Solved(t, &with, "optimal").Result.Stats.Allocated
			if bits.OnesCount(subset) <= 2 {
				mostWithTwo = max(mostWithTwo, served)
			}
			if served > most || (served == most && price < cheapest) {
				most, cheapest = served, price
			}
		}
		now := it.Solved(t, s, "mcf")
		plan, err := Sites(t.Context(), now, Siting{Count: new(2), Sites: sites})
		if err != nil || !plan.Proven || len(plan.Sites) > 2 || plan.With != (Served{mostWithTwo, mostWithTwo}) {
			t.Errorf("seed %d: two sites serve %d, not %+v, %v", seed, mostWithTwo, plan, err)
		}
		plan, err = Sites(t.Context(), now, Siting{Sites: sites})
		if err != nil || !plan.Proven || plan.With.Allocated != most || plan.Price != cheapest {
			t.Errorf("seed %d: %d users cost %g, not %+v, %v", seed, most, cheapest, plan, err)
		}
	}
}

func TestAddingAPlanGivesItsUsers(t *testing.T) {
	added := 0
	for seed := range uint64(15) {
		now := it.Solved(t, it.Random(seed), "mcf")
		plan, err := Sites(t.Context(), now, Siting{Count: new(2), Size: Size{Price: new(2.5)}})
		if err != nil {
			t.Fatal(err)
		}
		changed, err := plan.Edit.Apply(now.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		added += len(plan.Sites)
		before, after := it.Solved(t, now.Scenario, "optimal"), it.Solved(t, changed, "optimal")
		if plan.Without.Allocated != before.Result.Stats.Allocated || plan.With.Allocated != after.Result.Stats.Allocated ||
			plan.Price != 2.5*float64(len(plan.Sites)) || slices.ContainsFunc(plan.Sites, func(s ChosenSite) bool { return s.Stacked }) {
			t.Errorf("seed %d: %+v, but %+v became %+v", seed, plan, before.Result.Stats, after.Result.Stats)
		}
		if start := bestStart(now.Memory, after.Instance, sim.Question{}, nil); start.Score().Allocated != plan.With.Allocated {
			t.Errorf("seed %d: the map would start from %v", seed, start)
		}
	}
	if added == 0 {
		t.Error("no site was ever chosen")
	}
}

func TestTheCheapestWayIsForTheChosenUsersAndThoseServed(t *testing.T) {
	s := it.Scenario([]sim.Server{it.Server("s1", 0, 2, 2)}, it.User("old1", 0, 1, 1), it.User("old2", 0, 1, 1), it.User("far", 9000, 1, 1))
	var crowd []string
	for i := range 5 {
		crowd = append(crowd, fmt.Sprint("fan", i))
		s.Users = append(s.Users, it.User(crowd[i], 20, 1, 1))
	}
	plan, err := Sites(t.Context(), it.Solved(t, s, "mcf"), Siting{Users: crowd})
	if err != nil || !plan.Proven || plan.Users != 7 || plan.With.Allocated != 7 || len(plan.Sites) != 3 || *plan.MinPrice != 3 {
		t.Errorf("%+v, %v", plan, err)
	}
}

func TestASiteOnTopOfAnotherSaysSo(t *testing.T) {
	s := it.Scenario([]sim.Server{it.Server("s1", 0, 1, 1)},
		it.User("a", 0, 1, 1), it.User("b", 0, 1, 1), it.User("c", 500, 1, 1), it.User("d", 500, 1, 1))
	sites := []Candidate{{Name: "Roof", Position: it.At(0.5, 0)}, {Position: it.At(500, 0)}, {Position: it.At(500, 1)}}
	plan, err := Sites(t.Context(), it.Solved(t, s, "mcf"), Siting{Sites: sites})
	want := []ChosenSite{{"s2: Roof, on top of s1", true, 1}, {"s3: 500 m east of s1", false, 1}, {"s4: on top of s3", true, 1}}
	if err != nil || !slices.Equal(plan.Sites, want) {
		t.Errorf("%+v, %v", plan.Sites, err)
	}
}

func TestABadSitingIsRefusedByName(t *testing.T) {
	now := it.Solved(t, it.Random(1), "mcf")
	for want, q := range map[string]Siting{
		"new servers is 0":    {Count: new(0)},
		`no user "gone"`:      {Users: []string{"gone"}},
		"price is -1":         {Size: Size{Price: new(-1.0)}},
		"radius":              {Size: Size{Radius: new(-1.0)}},
		`"Roof": price is -2`: {Sites: []Candidate{{Name: "Roof", Size: Size{Price: new(-2.0)}}}},
		"site 1":              {Sites: []Candidate{{Size: Size{Capacity: []float64{1}}}}},
		"time limit":          {TimeLimitMs: -1},
	} {
		if _, err := Sites(t.Context(), now, q); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}
