package jsonerror

import (
	"slices"
	"strings"
)

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

// Nearest returns the known word that word is most likely a slip for, if any. Case and separators
// apart, a slip is one edit, or two in a word of eight letters or more. Among words of up to three
// letters, one edit leads to another word too easily, so only a swap or a plural counts.
func Nearest(word string, known []string) (meant string, near bool) {
	given := []rune(strings.ToLower(separators.Replace(word)))
	least := 3
	for _, candidate := range known {
		wanted := []rune(strings.ToLower(separators.Replace(candidate)))
		allowed := 1
		if len(wanted) >= 8 {
			allowed = 2
		}
		if len(given) > len(wanted)+allowed {
			continue
		}
		if len(wanted) <= 3 && string(given) != string(wanted)+"s" && !sameLetters(given, wanted) {
			continue
		}
		if edits := editDistance(given, wanted); edits <= allowed && edits < least {
			meant, near, least = candidate, true, edits
		}
	}
	return meant, near
}

func sameLetters(a, b []rune) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

// editDistance is the optimal string alignment distance: the fewest insertions, deletions,
// substitutions and swaps of neighbours that turn a into b. d[i][j] is that of a[:i] and b[:j].
func editDistance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
}
