package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/internal/sharing/link"
)

func (f experimentFolder) read(name string) string {
	f.Helper()
	text, err := os.ReadFile(filepath.Join(f.dir, name))
	if err != nil {
		f.Fatal(err)
	}
	return string(text)
}

func (f experimentFolder) column(name string) (cells []string) {
	rows := f.runs()
	for _, row := range rows[1:] {
		cells = append(cells, row[slices.Index(rows[0], name)])
	}
	return cells
}

// On a line: p and q reach only the cheap mast, r both, and s only the dear one.
const street = "id,kind,x,y,radius,cpu,rent\ncheap,server,0,0,60,2,3\ndear,server,100,0,60,2,10\n" +
	"p,user,-10,0,,1,\nq,user,0,9,,1,\nr,user,50,0,,1,\ns,user,110,0,,1,\n"

func TestAnExperimentOnAnImportedPlaneResumesAndRepeatsItsRows(t *testing.T) {
	f := experimentFolder{t, t.TempDir()}
	scenario, _ := f.expect(0, "2 servers", street, "import --servers - --users - --servers-plane --users-plane")
	f.expect(0, "8 runs (8 instances, 1 solvers) on scenario-", scenario, "experiment --scenario - --solvers optimal --out DIR")
	if diff := cmp.Diff(strings.Fields("0 2 2 4 4 4 4 4"), f.column("allocated")) + cmp.Diff(strings.Fields("0 13 13 13 13 13 13 13"), f.column("price")); diff != "" {
		t.Error(diff)
	}
	f.expect(0, "Keeping the 8 runs", "", "experiment DIR/experiment.json --solvers optimal,mcf --out DIR")
	f.expect(1, "made on scenario-", strings.Replace(scenario, `"price":3`, `"price":4`, 1), "experiment --scenario - --out DIR")

	_, said := f.expect(0, "Row 3 is optimal in factor at 0.5", "", "experiment --out DIR --row 3 --row-out DIR/row.geojson")
	row := f.read("row.geojson")
	content, err := link.Unpack(regexp.MustCompile(`See it: (.*)`).FindStringSubmatch(said)[1], nil)
	if err != nil || !strings.Contains(row, `"capacity":[1],"x":100,"y":0,"price":10`) ||
		!strings.Contains(string(content.Scenario), `"capacity":[1]`) || !strings.Contains(string(content.State), `"solver":"optimal"`) {
		t.Errorf("%s\n%s\n%v", row, content.State, err)
	}

	f.expect(0, "done", scenario, "experiment --scenario - --amounts draw --solvers mcf --out DIR --fresh")
	if drawn, _ := f.expect(0, "Row 4", "", "experiment --out DIR --row 4"); strings.Contains(drawn, `"radius":60,`) || !strings.Contains(drawn, `"id":"dear"`) {
		t.Error(drawn)
	}
}

func TestASweepAsksPlanningQuestions(t *testing.T) {
	f := experimentFolder{t, t.TempDir()}
	f.expect(0, "2 servers", street, "import --servers - --users - --servers-plane --users-plane --out DIR/street.geojson")
	const sweep = `{"vary": "maxPrice", "values": [2, 3, 12, 13], "repeats": 8}`
	const command = "experiment - --scenario DIR/street.geojson --minimise price --out DIR"
	f.expect(2, "mcf cannot honour a cap on the price", sweep, command+" --solvers optimal,mcf")
	f.expect(2, "varies maxPrice", sweep, command+" --max-price 5")
	f.expect(0, `"maxPrice" is the same instance`, sweep, command)
	for _, want := range []string{"\n2,optimal,8,0,", "\n13,bvf,8,0,", "price_mean"} {
		if !strings.Contains(f.read("summary.csv"), want) {
			t.Errorf("summary.csv lacks %q", want)
		}
	}
	if !strings.Contains(f.read("wilcoxon.csv"), "\n13,optimal,bvf,price,less,1,") || !strings.Contains(f.read("maxPrice-price.svg"), "Total price") {
		t.Errorf("one instance must count once, and prices be plotted:\n%s", f.read("wilcoxon.csv"))
	}
	for i, want := range []string{"0 for 0", "2 for 3", "2 for 3", "4 for 13"} {
		number := 16 * i
		if got := f.column("allocated")[number] + " for " + f.column("price")[number]; got != want {
			t.Errorf("row %d: %s, want %s", number+1, got, want)
		}
		scenario, said := f.expect(0, "--minimise price --max-price", "", fmt.Sprint("experiment --out DIR --row ", number+1))
		out, _ := f.expect(0, "", scenario, regexp.MustCompile(`eua (solve .*) FILE`).FindStringSubmatch(said)[1]+" --format json -")
		var again struct {
			Stats struct{ Allocated, Price int }
		}
		if _ = json.Unmarshal([]byte(out), &again); fmt.Sprint(again.Stats.Allocated, " for ", again.Stats.Price) != want {
			t.Errorf("row %d again: %s", number+1, out)
		}
	}
}

// The release wrote this folder with --offline, and row22.geojson with --row.
func TestAFolderThatTheReleaseWroteOpensAndResumes(t *testing.T) {
	released, f := experimentFolder{t, "testdata/released-experiment"}, experimentFolder{t, t.TempDir()}
	if err := os.CopyFS(f.dir, os.DirFS(released.dir)); err != nil {
		t.Fatal(err)
	}
	const command = "experiment DIR/experiment.json --offline --out DIR"
	f.expect(0, released.read("row22.geojson"), "", "experiment --out DIR --row 22")
	f.expect(0, "Keeping the 24 runs", "", command)
	for _, name := range []string{"experiment.json", "journal.jsonl", "runs.csv", "summary.csv", "wilcoxon.csv"} {
		if diff := cmp.Diff(released.read(name), f.read(name)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}

	lines := strings.SplitAfter(f.read("journal.jsonl"), "\n")
	if err := os.WriteFile(filepath.Join(f.dir, "journal.jsonl"), []byte(strings.Join(lines[:8], "")+lines[8][:20]), 0o600); err != nil {
		t.Fatal(err)
	}
	f.expect(0, "Keeping the 7 runs", "", command)
	for _, name := range []string{"solver", "allocated", "servers_used", "seed", "dataset"} {
		if diff := cmp.Diff(released.column(name), f.column(name)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}
