package main

import (
	"strings"
	"testing"

	"github.com/eualab/eualab/cmd/internal/startup"
)

func TestExportWritesEitherStageOrSaysWhatIsMissing(t *testing.T) {
	const scenario = `{"type": "FeatureCollection", "eua": {"version": 1, "source": "A stand-in.", "resources": ["cpu"]}, "features": [
		{"type": "Feature", "geometry": {"type": "Point", "coordinates": [145, -37]}, "properties": {"kind": "server", "radius": 9, "capacity": [3]}},
		{"type": "Feature", "geometry": {"type": "Point", "coordinates": [145, -37]}, "properties": {"kind": "user", "demand": [2]}}]}`
	for flags, want := range map[string]struct {
		status int
		text   string
	}{
		"":                                     {0, "\\ A stand-in.\nMaximize\n users: + x1_1\n"},
		"--format mps --stage 2 --allocated 1": {0, " rhs users 1\n"},
		"--stage 2":                            {2, "needs --allocated"},
		"--allocated 1":                        {2, "goes with --stage 2"},
		"--stage 2 --allocated 2":              {2, "the scenario has 1 users"},
		"--stage 3":                            {2, "--stage"},
		"--max-price 0.5":                      {0, " max_price: + y1 <= 0.5\n"},
		"--minimise price,servers --stage 3 --allocated 1 --reached 1": {0, " keep_price: + y1 <= 1\n"},
		"--stage 3 --allocated 1 --reached 1":                          {2, "the question has 2"},
		"--stage 4 --allocated 1 --reached 1":                          {2, "needs --reached A,B"},
		"--stage 3 --allocated 1 --reached=-1":                         {2, "--reached has -1"},
		"--minimise rent":                                              {2, `cannot minimise "rent"`},
		"--format xml":                                                 {2, `"lp","mps"`},
	} {
		var out strings.Builder
		console := startup.Console{In: strings.NewReader(scenario), Out: &out, Err: &out}
		status := program().Run(t.Context(), strings.Fields("export - "+flags), console)
		if status != want.status || !strings.Contains(out.String(), want.text) {
			t.Errorf("%q: status %d with\n%s", flags, status, out.String())
		}
	}
}
