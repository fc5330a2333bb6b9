package rawjson

import (
	"bytes"
	"regexp"
)

var preamble = regexp.MustCompile("^(?:\\s*(?://|/\\*|#|```)[^\r\n]*[\r\n])*\\s*(?:\\[\\s*)?\\{")

// Resembles reports whether a text is meant as a JSON object or a list of them,
// also below comments or a Markdown fence, so that its fault is told as JSON's.
func Resembles(text []byte) bool {
	return preamble.Match(bytes.TrimLeft(bytes.TrimSpace(text), "\x1e"))
}

// Hint names the usual cause of a syntax error after so many bytes, starting with "; ". It may be empty.
func Hint(document []byte, bytesRead int64) string {
	at := min(max(0, int(bytesRead)-1), len(document))
	follows := func(words ...string) bool {
		for _, word := range words {
			if bytes.HasPrefix(document[at:], []byte(word)) {
				return true
			}
		}
		return false
	}
	switch {
	case follows("NaN", "Infinity") && bytes.Contains(document, []byte(`"relationships"`)) && bytes.Contains(document, []byte(`"BaseStation"`)):
		return "; it is an EdgeSimPy dataset and no scenario, so write its coordinates to CSV files, and import them as a plane"
	case follows("NaN", "Infinity"):
		return "; JSON has no NaN or Infinity, so give a number"
	case follows("None", "True", "False"):
		return "; JSON writes null, true and false"
	case follows("'", "“", "”"):
		return `; JSON's text stands in straight double quotes`
	case follows("//", "/*", "#"):
		return "; JSON has no comments"
	case follows("\x1e"), follows("{") && Sequence(document) != nil:
		return "; it is a sequence of JSON objects, and eua import makes a scenario of a GeoJSON sequence"
	case follows("```"):
		return "; remove the lines of ```"
	case follows("}", "]") && bytes.HasSuffix(bytes.TrimSpace(document[:at]), []byte(",")):
		return "; remove the comma before it"
	}
	return ""
}
