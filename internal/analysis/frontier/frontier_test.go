package frontier_test

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/analysis/frontier"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// street has a server at each price, 1 km apart, with room for 3, 2 and 1 of the three users beside it.
func street(t *testing.T, source string, prices ...string) *sim.Instance {
	t.Helper()
	var features []string
	for i, price := range prices {
		at := fmt.Sprintf(`{"type": "Feature", "geometry": {"type": "Point", "coordinates": [145, %g]}, "properties": `, float64(i)/100)
		features = append(features, at+fmt.Sprintf(`{"kind": "server", "radius": 50, "capacity": [%d], "price": %s}}`, 3-i, price))
		for range 3 {
			features = append(features, at+`{"kind": "user", "demand": [1]}}`)
		}
	}
	s, err := sim.Read(strings.NewReader(fmt.Sprintf(`{"type": "FeatureCollection", "eua": {"version": 1, "source": %q, "resources": ["cpu"]}, "features": [%s]}`,
		source, strings.Join(features, ","))))
	if err != nil {
		t.Fatal(err)
	}
	in, err := sim.NewInstance(s)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func written(t *testing.T, c *frontier.Curve, format string) string {
	t.Helper()
	var out strings.Builder
	if err := c.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestByServersIgnoresPrices(t *testing.T) {
	c, err := frontier.Trace(t.Context(), street(t, "=made up", `"on request"`, "1", "1"), frontier.Options{})
	if err != nil {
		t.Fatal(err)
	}
	const want = "max_servers,allocated,max_allocated,proven,gain,servers_used,cost,source\n1,3,3,true,3,1,1,'=made up\n2,5,5,true,2,2,2,\n3,6,6,true,1,3,3,\n"
	if got := written(t, c, "csv"); got != want || !c.Proven || c.MCF != (frontier.Reference{Cost: 3, Allocated: 6}) {
		t.Errorf("%+v gives\n%s", c, got)
	}
	if got := written(t, c, "json"); !strings.Contains(got, `"points":[{"cap":1,"allocated":3,"maxAllocated":3,`) || !json.Valid([]byte(got)) {
		t.Error(got)
	}
}

func TestByPriceBuysTheBestSetForEachBudget(t *testing.T) {
	c, err := frontier.Trace(t.Context(), street(t, "", "0.3", "0.1", "0"), frontier.Options{By: solver.CostPrice})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, p := range c.Points {
		got = append(got, fmt.Sprint(p.Cap, ":", p.Allocated))
	}
	if strings.Join(got, " ") != "0:1 0.1:3 0.2:3 0.3:4 0.4:6" || !strings.Contains(written(t, c, "text"), "Every point is proven.") {
		t.Errorf("%v\n%s", got, written(t, c, "text"))
	}
}

func TestAStoppedCurveIsDrawnWithItsBand(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	reports := 0
	opts := frontier.Options{By: solver.CostPrice, Progress: func(*frontier.Curve) { reports++ }}
	c, err := frontier.Trace(ctx, street(t, "<script>\n"+strings.Repeat("long ", 200), "9", "5", "4"), opts)
	if err != nil || c.Proven || reports == 0 {
		t.Fatalf("%+v after %d reports, error %v", c, reports, err)
	}
	svg := written(t, c, "svg")
	if err := xml.Unmarshal([]byte(svg), new(any)); err != nil || strings.Contains(svg, "<script") {
		t.Errorf("%v in\n%s", err, svg)
	}
	for _, text := range []string{"Best found", "Up to the bound", "MCF", "Budget", "of their bounds"} {
		if !strings.Contains(svg, text) {
			t.Errorf("the figure lacks %q", text)
		}
	}
}

func TestAnEmptyScenarioHasOnePoint(t *testing.T) {
	for _, by := range []solver.Cost{solver.CostServers, solver.CostPrice} {
		c, err := frontier.Trace(t.Context(), street(t, ""), frontier.Options{By: by})
		if err != nil || len(c.Points) != 1 || !c.Proven || !strings.Contains(written(t, c, "svg"), "Optimal") {
			t.Errorf("by %s: %+v, error %v", by, c, err)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for by, want := range map[solver.Cost]string{solver.CostPrice: `server "s2": price is -4`, solver.CostMoves: `by "moves"`} {
		if _, err := frontier.Trace(t.Context(), street(t, "", "1", "-4"), frontier.Options{By: by}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("by %s: got %v, want %s", by, err, want)
		}
	}
}
