package solver_test

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/eualab/eualab/solver"
)

// The page orders results too, and e2e/unit/compare.test.js holds it to the same table.
func TestBetterAgreesWithTheSharedCases(t *testing.T) {
	var cases []struct {
		Why      string
		Minimise []solver.Cost
		Serve    *int
		// A and B are users, servers, price and moves. B is never the better.
		A, B   [4]float64
		Better bool
	}
	data, err := os.ReadFile("testdata/better.json")
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatal(err)
	}
	outcome := func(row [4]float64) solver.Outcome {
		return solver.Outcome{Score: solver.Score{Allocated: int(row[0]), ServersUsed: int(row[1])}, Price: row[2], Moves: int(row[3])}
	}
	for _, c := range cases {
		q, a, b := solver.Question{Minimise: c.Minimise, Serve: c.Serve}, outcome(c.A), outcome(c.B)
		if q.Better(a, b) != c.Better || q.Better(b, a) {
			t.Errorf("Question.Better: %s", c.Why)
		}
		if q.Plain() && (a.Better(b.Score) != c.Better || b.Better(a.Score)) {
			t.Errorf("Score.Better: %s", c.Why)
		}
	}
}
