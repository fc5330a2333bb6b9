package report

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// sample has eight repeats at 10 users and none at 20. Optimal serves one user
// more than MCF and finishes twice; Greedy needs more servers than MCF and fails once.
func sample(t *testing.T, standIn bool) *Report {
	t.Helper()
	list := algorithms.Builtin()
	plan, err := experiment.ReadPlan(strings.NewReader(
		`{"name": "<script>x</script>", "vary": "users", "values": [10, 20], "repeats": 8, "solvers": ["mcf", "greedy", "optimal"]}`), list, nil)
	if err != nil {
		t.Fatal(err)
	}
	table := experiment.NewTable(plan, experiment.Origin{StandIn: standIn, Digest: "abc"})
	for repeat := 1; repeat <= 8; repeat++ {
		place := experiment.Place{Sweep: "users", X: 10, Repeat: repeat}
		add := func(solver string, allocated, used int, proof *sim.Proof) {
			stats := sim.Stats{Users: 10, Allocated: allocated, Servers: 5, ServersUsed: used, SolveMs: float64(repeat - 1)}
			table.Add(experiment.Run{Place: place, Summary: sim.Summary{Solver: solver, Stats: stats, Proof: proof}})
		}
		add("mcf", 6+2*(repeat%2), 2, nil)
		add("optimal", 7+2*(repeat%2), 2, &sim.Proof{Optimal: repeat <= 2, MaxAllocated: 9, MinServers: 2})
		if repeat == 8 {
			table.Add(place.Failure("greedy", errors.New("=cmd()\n<b>")))
		} else {
			add("greedy", 6+2*(repeat%2), 4, nil)
		}
	}
	return New(table, list)
}

func content(t *testing.T, r *Report, name string) string {
	t.Helper()
	var out strings.Builder
	for _, file := range r.Files() {
		if file.Name == name {
			if err := file.Write(&out); err != nil {
				t.Fatal(err)
			}
			return out.String()
		}
	}
	t.Fatalf("no file %s", name)
	return ""
}

func TestTablesHoldTheFigures(t *testing.T) {
	r := sample(t, true)
	for name, lines := range map[string][]string{
		"runs.csv": {
			"x,repeat,solver,users,allocated,servers,servers_used,solve_ms,",
			"10,2,optimal,10,7,5,2,1,true,9,2,users,100002,6,stand-in,\n",
			"10,8,greedy,,,,,,,,,users,100008,23,stand-in,'=cmd() <b>\n",
		},
		// MCF serves 60% and 80% in turn: the margin is t(7) × sqrt(800/7) / sqrt(8) = 8.93744.
		"summary.csv": {"\n10,mcf,8,0,3.5,", ",40,40,40,70,61.0625", ",78.9374", "\n10,greedy,7,1,", ",0.25,users,stand-in\n", "\n20,mcf,0,0,,,"},
		"wilcoxon.csv": {
			"10,mcf,greedy,servers_used_percent,less,7,7,0,0,28,2.645751311,0.0078125,exact,true,",
			"10,mcf,greedy,allocated_percent,greater,7,0,7,0,0,0,1,all-zero,false,",
			"10,mcf,optimal,users_per_server,greater,8,0,0,8,0,-2.828427125,1,exact,false,",
		},
	} {
		text := content(t, r, name)
		for _, line := range lines {
			if !strings.Contains(text, line) {
				t.Errorf("%s lacks %q:\n%s", name, line, text)
			}
		}
	}
}

func TestEqualLeadsOfUnequalFractionsTie(t *testing.T) {
	perServer := func(users int) sim.Stats { return sim.Stats{Allocated: users, ServersUsed: 10} }
	if a, b := paperMetrics[0].lead(perServer(3), perServer(2)), paperMetrics[0].lead(perServer(2), perServer(1)); a != b {
		t.Errorf("%v and %v", a, b)
	}
}

func TestThePageStandsAloneAndOwnsUpToGaps(t *testing.T) {
	page := content(t, sample(t, true), PageFile)
	for _, want := range []string{"stand-in dataset", "Incomplete: 24 of 48", "row 23", "2 of 8", `class="strong">0.0078 <small>7/0/0`, "&lt;script&gt;"} {
		if !strings.Contains(page, want) {
			t.Errorf("no %q", want)
		}
	}
	if outside := regexp.MustCompile(`<script|<b>|(src|href)="[^d]`).FindString(page); outside != "" || strings.Count(page, "<img") != 4 {
		t.Errorf("the page has %q and %d plots", outside, strings.Count(page, "<img"))
	}
	if strings.Contains(content(t, sample(t, false), PageFile), "stand-in") {
		t.Error("real data is called a stand-in")
	}
}

func TestPlotsAreWellFormedAndCarryTheirCaveats(t *testing.T) {
	r := sample(t, true)
	svg := content(t, r, "users-solve-ms.svg")
	for _, want := range []string{"Number of users", "Solve time (ms)", "Optimal*", "time limit of 10 s", "Incomplete: 23 of 48", "stand-in", "Arial"} {
		if !strings.Contains(svg, want) {
			t.Errorf("no %q", want)
		}
	}
	if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil {
		t.Error(err)
	}
	const dpi300 = "pHYs\x00\x00\x2e\x23"
	file := content(t, r, "users-allocated-percent.png")
	if picture, err := png.Decode(strings.NewReader(file)); err != nil || picture.Bounds().Dx() != 1050 || !strings.Contains(file, dpi300) {
		t.Errorf("no PNG of 3.5 inches at 300 dpi: %v", err)
	}
	if pdf := content(t, r, "users-users-per-server.pdf"); !strings.HasPrefix(pdf, "%PDF-") || !strings.Contains(pdf, "/FontFile2") {
		t.Error("no PDF with its font")
	}
}

func TestAnEmptyTableStillGivesEveryFile(t *testing.T) {
	full := sample(t, false).table
	var packed bytes.Buffer
	if err := New(experiment.NewTable(full.Plan, full.Origin), algorithms.Builtin()).WriteZip(&packed); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil || len(archive.File) != 18 {
		t.Fatal(err, len(archive.File))
	}
	for _, file := range archive.File {
		entry, _ := file.Open()
		if data, _ := io.ReadAll(entry); len(data) == 0 || strings.HasSuffix(file.Name, ".svg") && bytes.Contains(data, []byte("NaN")) {
			t.Errorf("%s is empty or broken", file.Name)
		}
	}
}
