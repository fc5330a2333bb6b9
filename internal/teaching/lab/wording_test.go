package lab

import (
	"slices"
	"strings"
	"testing"

	"github.com/eualab/eualab/internal/solving/algorithms"
)

func TestNumbersAreReadAsPeopleTypeThem(t *testing.T) {
	for answer, want := range map[string][]float64{
		"8 users": {8}, "It serves 8.": {8}, "Eight": {8}, "８": {8}, "$75": {75}, "−1,5": {-1.5}, ".5": {0.5}, "1 500": {1500}, "1,500": {1500, 1.5},
		"8 or 9": nil, "8 of 10": nil, "no one knows": nil, "idk": nil,
	} {
		if got := readNumber(answer); !slices.Equal(got, want) {
			t.Errorf("%q reads as %v; want %v", answer, got, want)
		}
	}
}

func TestFormulasAreMarkedAndPricesAreNot(t *testing.T) {
	for source, want := range map[string]string{
		`$x_{ij} < y_j * z_k$, so`: `<code class="tex">x_{ij} &lt; y_j * z_k</code>, so`,
		`\(a_1\)`:                  `<code class="tex">a_1</code>`,
		"$$\n\\sum_i x\n$$":        `<code class="tex display">`,
		`\[x^2\]`:                  `<code class="tex display">x^2</code>`,
		`from $5 to $10`:           `from $5 to $10`,
		"`$x$` and \\[1\\]":        `<code>$x$</code> and [1]`,
	} {
		if got := string(Render(source)); !strings.Contains(got, want) {
			t.Errorf("%q gives %q; want %q", source, got, want)
		}
	}
	if got := labelsOf([]string{"<b>$x$", "*plain*"}); !slices.Equal(got, []HTML{`&lt;b&gt;<code class="tex">x</code>`, "*plain*"}) {
		t.Errorf("the options are %q", got)
	}
}

func TestFiguresAreFilledInAndOtherBracesStay(t *testing.T) {
	l, err := Read([]byte(strings.Replace(golden(t), "Five minutes.", "{{= users - served(mcf)}} of {{= users}}; {{= a template}}", 1)), algorithms.Builtin())
	if err == nil {
		l, err = checker.Resolve(t.Context(), l, Draw{})
	}
	if err != nil || l.Notes != "2 of 3; {{= a template}}" {
		t.Errorf("%+v, %v", l, err)
	}
}
