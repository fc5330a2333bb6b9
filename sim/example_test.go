package sim_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// Read a scenario, work out who covers whom, and solve it.
func Example() {
	scenario, err := sim.Read(strings.NewReader(`{"type": "FeatureCollection", "features": [
	  {"type": "Feature", "id": "mast", "geometry": {"type": "Point", "coordinates": [10.75, 59.91]},
	   "properties": {"kind": "server", "radius": 150, "capacity": [4, 8]}},
	  {"type": "Feature", "id": "near", "geometry": {"type": "Point", "coordinates": [10.751, 59.91]},
	   "properties": {"kind": "user", "demand": [1, 2]}},
	  {"type": "Feature", "id": "far", "geometry": {"type": "Point", "coordinates": [10.76, 59.91]},
	   "properties": {"kind": "user", "demand": [1, 2]}}]}`))
	if err != nil {
		log.Fatal(err)
	}
	in, err := sim.NewInstance(scenario)
	if err != nil {
		log.Fatal(err)
	}
	result, err := in.Solve(context.Background(), "mcf", solver.MCF{}, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for user, server := range result.Allocation {
		if server == solver.Cloud {
			fmt.Println(scenario.Users[user].ID, "is in the cloud")
		} else {
			fmt.Println(scenario.Users[user].ID, "is on", scenario.Servers[server].ID)
		}
	}
	// Output:
	// near is on mast
	// far is in the cloud
}
