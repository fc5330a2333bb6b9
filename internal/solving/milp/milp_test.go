package milp

import (
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/eualab/eualab/solver"
)

// small has a user on two servers, one that demands nothing and one out of coverage.
// That real solvers read these files as meant is checked by npm test -- peers.
var small = &solver.Problem{
	Capacity: [][]float64{{3}, {0}},
	Demand:   [][]float64{{0.1}, {0}, {1}},
	Covering: [][]int{{0, 1}, {1}, {}},
}

func text(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSecondStageAsLP(t *testing.T) {
	m, _ := FewestServers(small, 2)
	m.Notes = nil
	const want = `Minimize
 servers: + y1 + y2
Subject To
 cap1_1: - 3 y1 + 0.1 x1_1 <= 0
 cap2_1: + 0 y2 + 0.1 x1_2 <= 0
 once1: + x1_1 + x1_2 <= 1
 open2_2: + x2_2 - y2 <= 0
 once2: + x2_2 <= 1
 users: + x1_1 + x1_2 + x2_2 >= 2
Binaries
 y1 y2 x1_1 x1_2 x2_2
End
`
	if diff := cmp.Diff(want, text(t, m.WriteLP)); diff != "" {
		t.Error(diff)
	}
}

func TestFirstStageAsMPSIsNegated(t *testing.T) {
	m, _ := MostUsers(small)
	got := text(t, m.WriteMPS)
	for _, line := range []string{" N users", " x1_1 users -1", " x1_1 cap1_1 0.1", " y1 cap1_1 -3", " rhs once1 1", " UP bound x2_2 1"} {
		if !strings.Contains(got, "\n"+line+"\n") {
			t.Errorf("no line %q in\n%s", line, got)
		}
	}
}

func TestNotesStayComments(t *testing.T) {
	m, _ := MostUsers(small)
	m.Notes = append(m.Notes, "Café\r\nEnd\x00\n"+strings.Repeat("long", 500)+strings.Repeat(" word", 500))
	comments, _, _ := strings.Cut(text(t, m.WriteLP), "Maximize\n")
	for line := range strings.Lines(comments) {
		if !strings.HasPrefix(line, `\ `) || len(line) > lineWidth+3 || strings.ContainsAny(line, "\r\x00é") {
			t.Errorf("line %q", line)
		}
	}
}

func TestAProblemWithoutServersIsRefused(t *testing.T) {
	if _, err := MostUsers(&solver.Problem{}); err == nil {
		t.Error("no error")
	}
}

func TestALaterStageHasTheCapsAndWhatWasReached(t *testing.T) {
	p := *small
	p.Price = []float64{3e12, 2e12}
	p.Question = solver.Question{
		Minimise: []solver.Cost{solver.CostMoves, solver.CostPrice}, MaxServers: new(1), MaxPrice: new(4.5e12), From: solver.Allocation{1, solver.Cloud, solver.Gone},
	}
	m, err := LeastCost(&p, 1, []float64{2})
	if err != nil {
		t.Fatal(err)
	}
	got := text(t, m.WriteLP)
	for _, line := range []string{
		`\ The objective is in units of 1e9.`, " price: + 3000 y1 + 2000 y2", " max_servers: + y1 + y2 <= 1", " max_price: + 3 y1 + 2 y2 <= 4",
		" users: + x1_1 + x1_2 + x2_2 >= 1", " stay1: + m1 + x1_2 >= 1", " stay3: + m3 >= 1", " keep_moves: + m1 + m3 <= 2",
	} {
		if !strings.Contains(got, "\n"+line+"\n") {
			t.Errorf("no line %q in\n%s", line, got)
		}
	}
	if _, err := LeastCost(&p, 1, []float64{2, 2}); err == nil {
		t.Error("a fourth stage was written for two aims")
	}
}
