package intake

import (
	"bytes"
	"errors"
	"io"
	"testing"

	"github.com/eualab/eualab/internal/limits"
)

func TestOnlyLargeReadsWaitForRoom(t *testing.T) {
	const large = 3 * limits.SmallBytes
	var budget Budget
	budget.spent.Store(limits.BytesInFlight - large)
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
