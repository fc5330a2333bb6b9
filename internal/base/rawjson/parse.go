// Package rawjson walks JSON in place. encoding/json checks the syntax; nothing is
// built for a value that nobody asks for, so a file of tiny values costs only its bytes.
package rawjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/eualab/eualab/internal/base/limits"
)

// Parse checks a document's syntax and size, and returns its value, which shares its bytes.
func Parse(document []byte) (Value, error) {
	value := bytes.Trim(document, " \t\r\n")
	if len(value) == 0 {
		return nil, errors.New("the file is empty")
	}
	if err := checkShape(document); err != nil {
		return nil, err
	}
	if !json.Valid(document) {
		return nil, syntaxError(document)
	}
	return value, nil
}

func checkShape(document []byte) error {
	var members [limits.Nesting + 1]int
	depth := 0
	for i := 0; i < len(document); i++ {
		switch document[i] {
		case '"':
			i = endOfString(document, i) - 1
		case '[', '{':
			if depth++; depth > limits.Nesting {
				return fmt.Errorf("line %d: lists and objects are nested more than %d deep, which is the limit", lineAt(document, i), limits.Nesting)
			}
			members[depth] = 0
		case ']', '}':
			depth = max(0, depth-1)
		case ':':
			if members[depth]++; members[depth] > limits.ObjectMembers {
				return fmt.Errorf("line %d: an object has more than %d members, which is the limit", lineAt(document, i), limits.ObjectMembers)
			}
		}
	}
	return nil
}

func syntaxError(document []byte) error {
	err := json.Unmarshal(document, new(struct{}))
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok {
		return err
	}
	at := max(0, int(syntax.Offset)-1)
	if syntax.Error() == "unexpected end of JSON input" {
		return fmt.Errorf("not valid JSON: the file ends at line %d with a list or object still open; is it cut short?", lineAt(document, at))
	}
	start := bytes.LastIndexAny(document[:at], "\r\n") + 1
	return fmt.Errorf("not valid JSON at line %d, column %d: %w%s", lineAt(document, at), at-start+1, err, Hint(document, syntax.Offset))
}

// Line returns the line of the document on which one of its values starts.
func Line(document []byte, v Value) int { return lineAt(document, Offset(document, v)) }

// Offset returns where in the document one of its values starts.
func Offset(document []byte, v Value) int { return cap(document) - cap(v) }

func lineAt(document []byte, offset int) int { return 1 + LineEnds(document[:offset]) }

// LineEnds counts the line ends of Unix, Windows and old Macs.
func LineEnds(text []byte) int {
	return bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}
