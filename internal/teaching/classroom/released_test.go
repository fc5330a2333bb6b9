package classroom

import (
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/store"
)

// testdata/v2.db was written by release 1, and v2.db.json holds its keys and what that release answered.
func TestClassesOfTheReleaseOpenWhole(t *testing.T) {
	var classes []struct {
		Pass
		Roster   Roster
		Results  string
		Students []struct {
			Key, Name string
			Done      int
			Work      struct {
				Scenario any
				Answers  []string
			}
		}
	}
	want(t, "the fixture", json.Unmarshal(must(os.ReadFile("testdata/v2.db.json")), &classes), nil)
	dir := t.TempDir()
	backup := filepath.Join(dir, store.FileName)
	want(t, "restore", os.WriteFile(backup, must(os.ReadFile("testdata/v2.db")), 0o644), nil) //nolint:gosec // as cp leaves it
	f := newSchool(t, dir, limits.StoreBytes)
	f.clock = classes[0].Roster.Students[0].Active
	if mode := must(os.Stat(backup)).Mode().Perm(); mode != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("the restored database has the mode %v", mode)
	}

	for _, class := range classes {
		added := cmp.Options{cmpopts.IgnoreFields(Roster{}, "Labs", "Lab"), cmpopts.IgnoreFields(Entry{}, "Online", "Started", "Unmarked")}
		if diff := cmp.Diff(class.Roster, must(f.first(class.Pass).Roster(t.Context())), added); diff != "" {
			t.Error(diff)
		}
		if diff := cmp.Diff(class.Results, strings.TrimPrefix(string(must(f.first(class.Pass).Results(t.Context()))), "\uFEFF")); diff != "" {
			t.Error(diff)
		}
		for _, student := range class.Students {
			space := f.workspace(Pass{class.Code, student.Key})
			var scenario any
			want(t, "the map", json.Unmarshal(must(json.Marshal(space.Work.Scenario)), &scenario), nil)
			answers := strings.TrimRight(strings.Join(space.Work.Answers, "|"), "|")
			if space.Name != student.Name || space.Report.Done != student.Done || !cmp.Equal(scenario, student.Work.Scenario) ||
				answers != strings.TrimRight(strings.Join(student.Work.Answers, "|"), "|") {
				t.Errorf("%s came back as %+v", student.Name, space)
			}
		}
	}
	want(t, "the class grows into a course", refused(f.teacher(classes[0].Pass).Assign(t.Context(), Task{Lab: beatMCF})), nil)
	if totals := must(f.teacher(classes[0].Pass).Register(t.Context())).Students[0].Totals; !cmp.Equal(totals, []Total{{Started: true, Done: 7, Points: 6, Unmarked: 1}, {}}) {
		t.Errorf("the marks are %+v", totals)
	}
}
