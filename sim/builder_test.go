package sim_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/sim"
)

func TestAnInstanceAfterAnEditEqualsAFreshOne(t *testing.T) {
	s, err := generate.Paper().Draw(dataset.StandIn())
	if err != nil {
		t.Fatal(err)
	}
	in, _ := sim.NewInstance(s)
	random, followed := rand.New(rand.NewPCG(1, 1)), 0
	for step := range 300 {
		next := *in.Scenario
		next.Servers, next.Users = slices.Clone(next.Servers), slices.Clone(next.Users)
		server, user := &next.Servers[random.IntN(len(next.Servers))], &next.Users[random.IntN(len(next.Users))]
		[]func(){
			func() { user.Position = next.Users[random.IntN(len(next.Users))].Position },
			func() { user.Position[0] += 0.001 },
			func() { user.Demand, server.Capacity = server.Capacity, user.Demand },
			func() { server.Position = user.Position },
			func() { server.Radius += 30 },
			func() { server.Off = !server.Off },
			func() { next.Users = next.Users[1:] },
			func() {
				next.Servers = append(next.Servers, sim.Server{Position: user.Position, Radius: 90, Capacity: server.Capacity})
			},
			func() { next.Servers = next.Servers[1:] },
			func() { server.Position, user.Position = user.Position, server.Position },
		}[step%10]()
		kept := slices.Clone(in.Problem.Covering)
		fresh, _ := sim.NewInstance(&next)
		got, _ := sim.Builder{Earlier: in}.Instance(&next)
		if !reflect.DeepEqual(got, fresh) || !reflect.DeepEqual(kept, in.Problem.Covering) {
			t.Fatalf("step %d differs from a fresh instance, or changed the earlier one", step)
		}
		for user, servers := range got.Problem.Covering {
			if len(servers) > 0 && len(kept[user]) > 0 && &servers[0] == &kept[user][0] {
				followed++
				break
			}
		}
		in = fresh
	}
	if want := 300 * 7 / 10; followed < want {
		t.Errorf("kept the coverage through %d edits, want at least %d", followed, want)
	}
}
