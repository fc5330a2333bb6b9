package sim

import (
	"strings"
	"testing"
)

func TestFirstRepeatInAnyOrder(t *testing.T) {
	for list, want := range map[string]repetition{
		"u1 u2 u10": -1, "u10 u2 u1": -1, "u1 u2 u2 u3": 2, "u1 u10 u2 u10 u1": 3, "b aa b": 2, "a": -1,
	} {
		ids := strings.Fields(list)
		if got := firstRepeat(len(ids), func(i int) string { return ids[i] }); got != want {
			t.Errorf("%s: got %d, want %d", list, got, want)
		}
	}
}
