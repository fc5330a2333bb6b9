package main

import (
	"strings"
	"testing"

	"github.com/eualab/eualab/cmd/internal/startup"
)

func TestFrontierWritesEachFormatOrSaysWhatIsWrong(t *testing.T) {
	const scenario = `{"type": "FeatureCollection", "eua": {"version": 1, "source": "A stand-in.", "resources": ["cpu"]}, "features": [
		{"type": "Feature", "geometry": {"type": "Point", "coordinates": [145, -37]}, "properties": {"kind": "server", "radius": 9, "capacity": [3], "price": -2}},
		{"type": "Feature", "geometry": {"type": "Point", "coordinates": [145, -37]}, "properties": {"kind": "user", "demand": [2]}}]}`
	for flags, want := range map[string]struct {
		status int
		text   string
	}{
		"":                {0, "Every point is proven.\nMCF serves 1 of 1 users, on 1 of the servers.\nSource: A stand-in.\n"},
		"--format json":   {0, `"points":[{"cap":1,"allocated":1,"maxAllocated":1,`},
		"--format csv":    {0, "\n1,1,1,true,1,1,1,A stand-in.\n"},
		"--format svg":    {0, "Users served"},
		"--by price":      {1, `server "s1": price is -2`},
		"--by moves":      {2, `"servers","price"`},
		"--time-limit 0s": {2, "above 0"},
	} {
		var out strings.Builder
		console := startup.Console{In: strings.NewReader(scenario), Out: &out, Err: &out}
		status := program().Run(t.Context(), strings.Fields("frontier - "+flags), console)
		if status != want.status || !strings.Contains(out.String(), want.text) {
			t.Errorf("%q: status %d with\n%s", flags, status, out.String())
		}
	}
}
