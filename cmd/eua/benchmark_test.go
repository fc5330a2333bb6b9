package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/experiment/benchmark"
)

func TestWrittenInstancesSolvedOneByOneScoreAsTheSolverDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	const suite = " stand-in-1 --family lab "
	eua(t, "", "benchmark write"+suite+"--out suite")
	files, _ := filepath.Glob("suite/*.geojson")
	for _, file := range files {
		_, result, _ := eua(t, "", "solve --format json "+file)
		if err := os.WriteFile(strings.TrimSuffix(file, "geojson")+"json", []byte(result), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var gaps []float64
	for _, source := range []string{"--solver mcf --save saved", "--answers suite", "--answers saved"} {
		status, out, errors := eua(t, "", "benchmark score"+suite+"--format json "+source)
		var report benchmark.Report
		if err := json.Unmarshal([]byte(out), &report); err != nil || status != 0 || len(report.Instances) != 8 || report.Summary.Failed > 0 {
			t.Fatalf("%s: exit %d, %v, %s", source, status, err, errors)
		}
		if gaps = append(gaps, report.Summary.UsersGap); report.Summary.UsersGap != gaps[0] {
			t.Errorf("the gaps are %v", gaps)
		}
	}
}

func TestAFileOfAnswersIsScoredOnItsOwnSuiteAlone(t *testing.T) {
	const file = "\ufeff" + `{"solver": "net", "answers": {"stand-in-far-1": {"error": "out of memory"}}}`
	status, out, errors := eua(t, file, "benchmark score stand-in-1 --answers - --name Ours")
	if status != 0 || !strings.HasPrefix(out, "Ours on stand-in-1") || !strings.Contains(out, "stand-in-far-1 counts as serving nobody: out of memory") {
		t.Errorf("exit %d, %s%s", status, out, errors)
	}
	if status, _, errors = eua(t, file, "benchmark score eua-1 --answers -"); status != 1 || !strings.Contains(errors, "for another suite") {
		t.Errorf("exit %d, %s", status, errors)
	}
}

func TestWhatIsKnownNeedsNoDataset(t *testing.T) {
	status, out, errors := eua(t, "", "benchmark known eua-1 --family set3,far")
	if status != 0 || !strings.Contains(strings.Join(strings.Fields(out), " "), " all 55 ") {
		t.Errorf("exit %d, %s%s", status, out, errors)
	}
}

func TestTheBenchmarkRefusesWhatItCannotScore(t *testing.T) {
	for _, c := range []struct {
		args   string
		status int
		want   string
	}{
		{"score eua-1 --solver mcf", 1, "use the suite stand-in-1"},
		{"score eua-2 --solver mcf", 2, "choose from eua-1, stand-in-1"},
		{"score stand-in-1", 2, "either --solver NAME or --answers DIR"},
		{"score stand-in-1 --answers nowhere", 1, "--answers nowhere"},
		{"score stand-in-1 --answers ../../package.json", 1, `it has no "answers"`},
		{"write stand-in-1 --training 0 --out nowhere", 2, "--training is 0"},
	} {
		if status, _, errors := eua(t, "", "benchmark "+c.args); status != c.status || !strings.Contains(errors, c.want) {
			t.Errorf("%s: exit %d, %s", c.args, status, errors)
		}
	}
}
