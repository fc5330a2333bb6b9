package main

import (
	"context"
	"strings"
	"testing"

	"github.com/eualab/eualab/cmd/internal/startup"
)

func TestImportFromStandardInput(t *testing.T) {
	const london = "a,b,code\n51.5,-0.12,x\n"
	for _, c := range []struct {
		input, args string
		status      int
		out, err    string
	}{
		{"lat,lon\n51.5,-0.12\n", "--servers - --users - --seed 3 --name Soho", 0, `"name":"Soho"`, "Drawn from seed 3: radius"},
		{london, "--users -", 1, "", "Latitude comes first: --users-order lat-lon"},
		{london, "--users - --users-order lat-lon --keep-columns", 0, `"code":"x"`, `1 user from the columns lat="a", lon="b"`},
		{london, "--servers - --servers-columns lon=b,lat=1,id=code", 0, `"id":"x","geometry":{"type":"Point","coordinates":[-0.12,51.5]`, ""},
		{london + "?,?\n", "--users - --users-order lat-lon", 1, "", "Skip 1 bad row: --skip-bad-rows"},
		{london + "?,?\n", "--users - --users-order lat-lon --skip-bad-rows", 0, `"u1"`, "Warning: 1 bad row was skipped"},
		{london, "--users - --users-columns height=a", 2, "", `"height" is no role`},
		{"", "--users no-such-file.csv", 1, "", "no-such-file.csv: "},
		{"", "", 2, "", "give --servers FILE"},
	} {
		var out, err strings.Builder
		status := program().Run(context.Background(), strings.Fields("import "+c.args), startup.Console{In: strings.NewReader(c.input), Out: &out, Err: &err})
		if status != c.status || !strings.Contains(out.String(), c.out) || !strings.Contains(err.String(), c.err) || status != 0 && out.Len() > 0 {
			t.Errorf("%s: status %d\n%s\n%s", c.args, status, &out, &err)
		}
	}
}
