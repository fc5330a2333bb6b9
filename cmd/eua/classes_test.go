package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/base/store"
	"github.com/eualab/eualab/internal/teaching/classroom"
)

func TestAHostRecoversATeachersLink(t *testing.T) {
	released, err := os.ReadFile("../../internal/teaching/classroom/testdata/v2.db")
	if err != nil {
		t.Fatal(err)
	}
	state := t.TempDir()
	t.Setenv("EUA_STATE", state)
	if status, _, problem := eua(t, "", "classes"); status == 0 || !strings.Contains(problem, "--state") {
		t.Errorf("without a database: %d, %s", status, problem)
	}
	if err := os.WriteFile(filepath.Join(state, store.FileName), released, 0o600); err != nil {
		t.Fatal(err)
	}
	// The server goes on running meanwhile.
	db, err := store.Open(state)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()

	_, list, _ := eua(t, "", "classes")
	row := regexp.MustCompile(`(\w{6}) .* 1 +3 +Coverage and capacity`).FindStringSubmatch(list)
	if row == nil {
		t.Fatal(list)
	}
	_, link, _ := eua(t, "", "classes --public-url https://lab.example.org/ --recover "+row[1])
	key, _ := strings.CutPrefix(strings.TrimSpace(link), "https://lab.example.org/teach/"+row[1]+"#")
	if _, err := classroom.New(db, nil).Teacher(t.Context(), "", classroom.Pass{Code: row[1], Key: key}); err != nil {
		t.Errorf("%s: %v", link, err)
	}
	if status, _, problem := eua(t, "", "classes --recover AAAAAA"); status == 0 || !strings.Contains(problem, "no class has the code") {
		t.Errorf("a wrong code: %d, %s", status, problem)
	}
}
