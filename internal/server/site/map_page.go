package site

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/scenario/generate"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/web/templates"
)

// Boot is what the map page needs before it connects.
type Boot struct {
	Algorithms  algorithms.List   `json:"algorithms"`
	Presets     []generate.Preset `json:"presets"`
	Recipe      generate.Recipe   `json:"recipe"`
	DemandSets  []string          `json:"demandSets"`
	Levels      [][]float64       `json:"levels"`
	StandIn     bool              `json:"standIn"`
	Source      string            `json:"source"`
	PlaceSearch bool              `json:"placeSearch"`
	TileURL     string            `json:"tileUrl" doc:"Empty for no basemap."`
	PublicURL   string            `json:"publicUrl" doc:"Empty unless there is a proxy."`
	NetworkURL  string            `json:"networkUrl" doc:"Empty if the server listens on loopback only."`
}

// MapPage is a handler that answers with the map. The page's features read the
// address and decide what it opens on.
func (s *Site) MapPage(c echo.Context) error {
	// Course pages may frame the map; every other page forbids it.
	c.Response().Header().Set(echo.HeaderContentSecurityPolicy, s.Policy("*"))
	return Render(c, http.StatusOK, templates.Map(Boot{
		Algorithms:  s.Runner.Algorithms,
		Presets:     generate.Presets(),
		Recipe:      generate.Paper(),
		DemandSets:  generate.DemandSets(),
		Levels:      generate.PaperLevels(),
		StandIn:     s.Dataset.StandIn,
		Source:      s.Dataset.Source,
		PlaceSearch: s.Places != nil,
		TileURL:     s.TileURL,
		PublicURL:   s.PublicURL,
		NetworkURL:  s.NetworkURL,
	}))
}
