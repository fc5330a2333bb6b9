package generate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/eualab/eualab/internal/scenario/dataset"
	"github.com/eualab/eualab/sim"
)

// Preset is a scenario that the page offers by name.
type Preset struct {
	ID    string `json:"id"`
	Label string `json:"label"`
	draw  func(*dataset.Dataset) (*sim.Scenario, error)
}

// Presets lists them, beginning with the one that the page opens on.
func Presets() []Preset {
	return []Preset{
		{ID: "default", Label: "Melbourne CBD: the whole dataset", draw: wholeDataset},
		{ID: "paper", Label: "The paper: 500 users, half of the towers", draw: Paper().Draw},
		{ID: "small", Label: "Small: 14 users, 4 servers", draw: small},
	}
}

// DrawPreset makes the named preset.
func DrawPreset(id string, data *dataset.Dataset) (*sim.Scenario, error) {
	var ids []string
	for _, preset := range Presets() {
		if preset.ID != id {
			ids = append(ids, preset.ID)
			continue
		}
		s, err := preset.draw(data)
		if err == nil {
			s.Name = preset.Label
		}
		return s, err
	}
	return nil, fmt.Errorf("unknown preset %q; choose from %s", id, strings.Join(ids, ", "))
}

func wholeDataset(data *dataset.Dataset) (*sim.Scenario, error) {
	r := Paper()
	r.Users, r.ServersPercent = len(data.Users), 100
	return r.Draw(data)
}

// small is laid out so that MCF leaves a user in the cloud and opens a server
// that Optimal does without, and one user is out of coverage.
func small(*dataset.Dataset) (*sim.Scenario, error) {
	s := &sim.Scenario{Source: "Made-up positions.", Resources: sim.DefaultResources()}
	for i, at := range []struct{ east, north, radius, capacity float64 }{
		{-150, -30, 140, 16}, {20, 30, 140, 20}, {190, 70, 130, 14}, {60, -130, 120, 12},
	} {
		s.Servers = append(s.Servers, sim.Server{
			ID: fmt.Sprintf("s%d", i+1), Position: offset(melbourne, at.east, at.north),
			Radius: at.radius, Capacity: slices.Repeat([]float64{at.capacity}, resources),
		})
	}
	const low, medium, high = 0, 1, 2
	for i, at := range []struct {
		east, north float64
		level       int
	}{
		{-70, 30, low}, {-60, -25, low}, {-85, -5, medium}, {-230, 10, medium}, {-190, -100, medium},
		{45, -60, low}, {-10, 110, high}, {10, -35, high}, {105, 70, low}, {115, 20, medium},
		{250, 120, medium}, {240, 20, low}, {40, 90, medium}, {-140, 170, low},
	} {
		s.Users = append(s.Users, sim.User{
			ID: fmt.Sprintf("u%d", i+1), Position: offset(melbourne, at.east, at.north), Demand: slices.Clone(PaperLevels()[at.level]),
		})
	}
	return s, nil
}
