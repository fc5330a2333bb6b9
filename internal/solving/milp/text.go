package milp

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"
)

// lineWidth keeps lines readable, and far below what the strictest readers accept.
const lineWidth = 100

// writeWrapped writes words on as many lines as it takes, each starting with the prefix.
func writeWrapped(out *bufio.Writer, prefix string, words []string) {
	column := 0
	for _, word := range words {
		if column > 0 && column+1+len(word) > lineWidth {
			_ = out.WriteByte('\n')
			column = 0
		}
		if column == 0 {
			column, _ = out.WriteString(prefix)
		}
		written, _ := fmt.Fprint(out, " ", word)
		column += written
	}
	if column > 0 {
		_ = out.WriteByte('\n')
	}
}

// writeNotes keeps a scenario's own text inside comments: printable ASCII, in short words.
func writeNotes(out *bufio.Writer, marker string, notes []string) {
	for _, note := range notes {
		words := strings.Fields(note)
		for i, word := range words {
			quoted := strconv.QuoteToASCII(word)
			words[i] = fmt.Sprintf("%.*s", lineWidth, quoted[1:len(quoted)-1])
		}
		writeWrapped(out, marker, words)
	}
}

// number is the shortest text that reads back as the same float.
func number(value float64) string {
	if value == 0 {
		return "0" // never -0
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}
