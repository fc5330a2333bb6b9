package admission

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/sim"
)

func TestOnlyLargeReadsWaitForRoom(t *testing.T) {
	const large = 3 * limits.SmallBytes
	var budget Budget
	budget.bytes.Store(limits.BytesInFlight - large)
	read := func(size int) (*Claim, error) {
		claim := budget.Claim()
		_, err := io.Copy(io.Discard, claim.Reader(bytes.NewReader(make([]byte, size))))
		return claim, err
	}
	first, err := read(large)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := read(large); !errors.Is(err, ErrBusy) {
		t.Errorf("past the budget: %v", err)
	}
	if _, err := read(limits.SmallBytes); err != nil {
		t.Errorf("a small one: %v", err)
	}
	first.Release()
	if _, err := read(large); err != nil {
		t.Errorf("after a release: %v", err)
	}
}

// crowd has every server cover every user.
func crowd(servers, users int) *sim.Scenario {
	return &sim.Scenario{Servers: slices.Repeat([]sim.Server{{Radius: 1}}, servers), Users: make([]sim.User, users)}
}

func TestCoveringPairsShareOneBudget(t *testing.T) {
	const others = limits.PairsInFlight/2 - 300_000
	var budget Budget
	budget.pairs.Store(others)
	first, second := budget.Claim(), budget.Claim()
	outOfReach := crowd(100, 100)
	outOfReach.Users[0].Position[0] = 1
	for _, step := range []struct {
		what     string
		claim    *Claim
		scenario *sim.Scenario
		refusal  string
		held     int64
	}{
		{"a large one", first, crowd(300, 1000), "", 300_000},
		{"the same map after an edit", first, crowd(300, 1000), "", 300_000},
		{"another large one", second, crowd(300, 1000), "busy", 300_000},
		{"a small one", second, outOfReach, "", 309_900},
		{"one too large for any server", first, crowd(1000, limits.ServedPairs/1000+1), "more than 10000000 pairs", 309_900},
	} {
		_, err := step.claim.Instance(step.scenario)
		held := budget.pairs.Load() - others
		if held != step.held || (err == nil) != (step.refusal == "") || err != nil && !strings.Contains(err.Error(), step.refusal) {
			t.Errorf("%s: got %v with %d pairs held", step.what, err, held)
		}
	}
	first.Release()
	second.Release()
	if left := budget.pairs.Load() - others; left != 0 {
		t.Errorf("%d pairs are still held", left)
	}
}
