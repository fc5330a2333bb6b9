package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestOutWritesWhatStandardOutputWouldGet(t *testing.T) {
	f := experimentFolder{t, t.TempDir()}
	const importing = "import --servers - --users - --servers-plane --users-plane"
	scenario, _ := f.expect(0, "", street, importing)
	for command, input := range map[string]string{
		importing: street, "generate --offline --users 3 --price-max 9": "", "solve --format csv -": scenario, "export -": scenario,
	} {
		printed, _ := f.expect(0, "", input, command)
		if out, _ := f.expect(0, "", input, command+" --out DIR/file"); out != "" || printed == "" || f.read("file") != printed {
			t.Errorf("%s printed %q, and wrote %q", command, out, f.read("file"))
		}
	}
}

func TestOutLeavesAFileAloneWhenTheCommandFails(t *testing.T) {
	f := experimentFolder{t, t.TempDir()}
	if err := os.WriteFile(filepath.Join(f.dir, "city.geojson"), []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	f.expect(1, "on a plane", "x,y\n200,300\n20,30\n", "import --servers - --out DIR/city.geojson")
	f.expect(1, "--out", "", "generate --offline --out DIR/missing/city.geojson")
	if files, _ := os.ReadDir(f.dir); len(files) != 1 || f.read("city.geojson") != "mine" {
		t.Errorf("the folder holds %v", files)
	}
}
