package lab

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	numeral     = regexp.MustCompile(`-?(?:\d{1,3}(?:[ ']\d{3})+\b|\d+(?:[.,]\d+)*|[.,]\d+)(?:e[-+]?\d+)?`)
	thousands   = regexp.MustCompile(`^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$`)
	numberWords = strings.Fields(`zero one two three four five six seven eight nine ten
		eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty`)
)

// readNumber finds the one number in an answer such as "8 users", "$75" or "eight". It gives none if there
// are several, and two readings for "1,500", where a comma may group thousands or be the decimal mark.
func readNumber(answer string) (readings []float64) {
	answer = strings.NewReplacer("−", "-", "–", "-").Replace(strings.ToLower(norm.NFKC.String(answer)))
	found := numeral.FindAllString(answer, -1)
	if len(found) == 0 {
		words := strings.FieldsFunc(answer, func(r rune) bool { return !unicode.IsLetter(r) })
		// Only a leading word: "no one" and "the one on Bank" hold no number.
		for i, word := range words {
			if value := slices.Index(numberWords, word); value >= 0 && i > 0 {
				return nil
			} else if value >= 0 {
				found = append(found, strconv.Itoa(value))
			}
		}
	}
	if len(found) != 1 {
		return nil
	}
	text := strings.NewReplacer(" ", "", "'", "").Replace(found[0])
	spellings := []string{strings.Replace(text, ",", ".", 1)}
	if thousands.MatchString(text) {
		spellings = slices.Insert(spellings, 0, strings.ReplaceAll(text, ",", ""))
	}
	for _, spelling := range spellings {
		if value, err := strconv.ParseFloat(spelling, 64); err == nil {
			readings = append(readings, value)
		}
	}
	return readings
}

func plainNumber(value float64) string { return strconv.FormatFloat(rounded(value), 'f', -1, 64) }
