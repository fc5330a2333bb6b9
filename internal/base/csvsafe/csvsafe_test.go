package csvsafe

import (
	"strings"
	"testing"
)

func TestText(t *testing.T) {
	for cell, want := range map[string]string{
		"": "", "s1": "s1", "a=b": "a=b", "'Tis": "'Tis", "'": "'", " ": " ",
		"=1+1": "'=1+1", "+61 3": "'+61 3", "-2": "'-2", "@SUM(A1)": "'@SUM(A1)",
		"\tx": "'\tx", "\rx": "'\rx", "  =1": "'  =1", "＝1": "'＝1", "'=1": "''=1",
	} {
		if got := Text(cell); got != want {
			t.Errorf("Text(%q) = %q, want %q", cell, got, want)
		}
	}
}

func TestEveryShortCellIsSafeAndComesBack(t *testing.T) {
	var check func(cell string, more int)
	check = func(cell string, more int) {
		safe := Text(cell)
		if got := Restore(safe); got != cell {
			t.Errorf("%q came back as %q", cell, got)
		}
		if strings.IndexAny(strings.TrimSpace(safe), "=-") == 0 {
			t.Errorf("%q became %q, which starts a formula", cell, safe)
		}
		for _, next := range []string{"'", "=", "-", " ", "\t", "a", "\xff"} {
			if more > 0 {
				check(cell+next, more-1)
			}
		}
	}
	check("", 5)
}
