package experiment

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/solving/algorithms"
)

const journalled = `{"vary": "users", "values": [10, 20], "repeats": 2, "solvers": ["mcf", "random"]}`

// sit opens the folder, and says how many runs it held before it does the rest.
func sit(t *testing.T, dir string, table *Table, redo ...string) (held int) {
	t.Helper()
	journal, err := OpenJournal(dir, table, redo)
	if err != nil {
		t.Fatal(err)
	}
	held = table.Done()
	err = Machine{Algorithms: algorithms.Builtin(), Workers: 2}.Complete(t.Context(), table, standIn, journal.Record)
	if err := errors.Join(err, journal.Close()); err != nil {
		t.Fatal(err)
	}
	return held
}

func TestAJournalCutAnywhereGoesOnToTheSameRuns(t *testing.T) {
	dir, plan := t.TempDir(), mustRead(t, journalled)
	path, want := filepath.Join(dir, JournalFile), newTable(plan)
	sit(t, dir, want)
	whole, _ := os.ReadFile(path)
	for cut := 0; cut < len(whole); cut += 149 {
		if err := os.WriteFile(path, whole[:cut], 0o644); err != nil {
			t.Fatal(err)
		}
		got := newTable(plan)
		if held := sit(t, dir, got); held != max(0, bytes.Count(whole[:cut], []byte("\n"))-1) || differences(want, got) != "" {
			t.Errorf("cut at %d: held %d\n%s", cut, held, differences(want, got))
		}
		if held := sit(t, dir, newTable(plan)); held != 8 {
			t.Errorf("cut at %d: the mended journal holds %d runs", cut, held)
		}
	}
}

func TestRunsAreKeptWhenSolversOrRepeatsChange(t *testing.T) {
	dir, plan := t.TempDir(), mustRead(t, journalled)
	other := plan
	other.Solvers, other.Repeats = []string{"ff", "mcf"}, 3
	for i, step := range []struct {
		plan Plan
		held int
	}{{plan, 0}, {other, 4}, {plan, 8}} {
		if held := sit(t, dir, newTable(step.plan)); held != step.held {
			t.Errorf("step %d found %d runs, want %d", i, held, step.held)
		}
	}
}

func TestFailedAndRedoneRunsAreDoneAgainEvenAfterAnInterruption(t *testing.T) {
	dir, plan := t.TempDir(), mustRead(t, journalled)
	sit(t, dir, newTable(plan))
	journal, err := OpenJournal(dir, newTable(plan), []string{"random"})
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(journal.Record(plan.place(0, 1).Failure("random", errors.New("no"))), journal.Close()); err != nil {
		t.Fatal(err)
	}
	if first, second := sit(t, dir, newTable(plan)), sit(t, dir, newTable(plan)); first != 4 || second != 8 {
		t.Errorf("found %d runs, then %d", first, second)
	}
}

func TestAJournalOfOtherConditionsIsRefusedAndLeftAlone(t *testing.T) {
	dir, plan := t.TempDir(), mustRead(t, journalled)
	path := filepath.Join(dir, JournalFile)
	sit(t, dir, newTable(plan))
	whole, _ := os.ReadFile(path)
	for want, change := range map[string][2]string{
		"seed 2, not 1":     {`"seed":1`, `"seed":2`},
		"time limit of 1s":  {`"10s"`, `"1s"`},
		"other settings":    {`"seed":1`, `"seed":1,"settings":{"qoe-a":1}`},
		"another sweep":     {`"spread":10`, `"spread":9`},
		"on dataset eua-":   {`"standIn":true,"digest":"`, `"digest":"0`},
		"a newer EUA Lab":   {`"version":1`, `"version":2`},
		"line 1 is not":     {`{`, `x`},
		"line 2 is damaged": {"\n", "\nx"},
	} {
		changed := strings.Replace(string(whole), change[0], change[1], 1)
		if err := os.WriteFile(path, []byte(changed), 0o644); err != nil {
			t.Fatal(err)
		}
		_, err := OpenJournal(dir, newTable(plan), nil)
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), want) || string(after) != changed {
			t.Errorf("%s: got %v", want, err)
		}
	}
}
