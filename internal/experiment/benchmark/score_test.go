package benchmark

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

func TestVerdictsAndGaps(t *testing.T) {
	proven := Known{Allocated: 100, ServersUsed: 20, MaxAllocated: 100, MinServers: 20}
	open := Known{Allocated: 100, ServersUsed: 20, MaxAllocated: 102, MinServers: 18}
	for _, c := range []struct {
		best                 Known
		users, servers       int
		verdict              Verdict
		usersGap, serversGap float64
	}{
		{proven, 100, 20, Optimal, 0, 0},
		{proven, 100, 22, Worse, 0, 10},
		{proven, 50, 10, Worse, 50, 0}, // half the users on half the servers earns nothing
		{proven, 100, 19, BeatsProof, 0, -5},
		{open, 100, 20, BestKnown, 0, 0},
		{open, 100, 18, Record, 0, -10},
		{open, 102, 51, Record, -2, 150},
		{open, 100, 17, BeatsProof, 0, -15},
		{open, 125, 25, BeatsProof, -25, 0},
	} {
		result := &sim.Result{Summary: sim.Summary{Stats: sim.Stats{Allocated: c.users, ServersUsed: c.servers}}}
		row := judge(Entry{Best: c.best}, result, nil)
		if row.Verdict != c.verdict || row.UsersGap != c.usersGap || math.Abs(*row.ServersGap-c.serversGap) > 1e-9 {
			t.Errorf("%d on %d against %+v: %s, %g, %g", c.users, c.servers, c.best, row.Verdict, row.UsersGap, *row.ServersGap)
		}
	}
}

func TestAnswerFilesAreValidatedAndFaultsServeNobody(t *testing.T) {
	b := standIn("lab")
	folder := fstest.MapFS{}
	var served []int
	for i, entry := range b.Instances {
		result := must(must(b.Draw(entry)).Solve(t.Context(), "mcf", solver.MCF{}, solver.Options{}))
		list := string(must(json.Marshal(result.Allocation)))
		served = append(served, result.Stats.Allocated)
		if text := []string{
			string(must(json.Marshal(result))), "\ufeff" + list, `{"solveMs": 4, "allocation": ` + list + `}`,
			"", strings.ReplaceAll(list, "-1", "0"), "[0, 1]", `{"assignment": {"u1": "nowhere"}}`, `{"assignment"`,
		}[i]; text != "" {
			folder[entry.Name+".json"] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	report := must(b.Score(t.Context(), "files", Files(folder)))
	for i, fault := range []string{"", "", "", "no .json file of that name", `user "u`, "2 entries for 150 users", `"nowhere"`, "JSON"} {
		row := report.Instances[i]
		if fault == "" && (row.Error != "" || row.Allocated != served[i]) ||
			fault != "" && (!strings.Contains(row.Error, fault) || row.Allocated != 0 || row.UsersGap != 100) {
			t.Errorf("want %q: %+v", fault, row)
		}
	}
	if all := report.Summary; all.Failed != 5 || all.UsersGap < 62.5 || report.Whole || report.Worst.UsersGap != 100 ||
		report.Instances[2].SolveMs != 4 || report.Instances[3].Verdict != Missing {
		t.Errorf("%+v", report)
	}
}

func TestAListOfIndicesIsReadAsPythonWritesIt(t *testing.T) {
	for text, want := range map[string]string{
		"[3.0, -1.0, null]":               "[3,-1,null]",
		`{"allocation": [3e0], "run": 7}`: "[3]",
		"[3, 0.5]":                        "entry 1 is 0.5,",
		"[[0, 1], [1, 0]]":                "entry 0 is [0,1],",
		`["s4"]`:                          `entry 0 is "s4",`,
		"[3, None]":                       "JSON writes null",
		`{"u1": "s4"}`:                    `neither "allocation" nor "assignment"`,
		" \n":                             "the file is empty",
	} {
		answer, err := readAnswer(nil, strings.NewReader(text))
		got := string(must(json.Marshal(answer.Allocation)))
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s", text, got)
		}
	}
}

func TestTheRecordOnlyImprovesAndSaysWhoProvedIt(t *testing.T) {
	add := func(k Known, name string, users, servers, maxUsers, minServers int) (Known, error) {
		return k.With(Run{Solver: name}, solver.Score{Allocated: users, ServersUsed: servers}, solver.Bounds{MaxAllocated: maxUsers, MinServers: minServers})
	}
	known := must(add(Known{}, "ours", 100, 20, 101, 18))
	known = must(add(known, "weak", 90, 30, 150, 0))
	if known.Allocated != 100 || known.MaxAllocated != 101 || known.MinServers != 18 || known.Proven() {
		t.Errorf("after a weak run: %+v", known)
	}
	known = must(add(known, "peer", 100, 19, 100, 19))
	if by := known.ProvenBy(); !known.Proven() || len(by) != 1 || by[0] != "peer" {
		t.Errorf("after a proof: %+v", known)
	}
	for _, servers := range []int{18, 20} {
		if _, err := add(known, "wrong", 100, servers, 100, servers); err == nil {
			t.Errorf("a proof of %d servers does not contradict one of 19", servers)
		}
	}
}
