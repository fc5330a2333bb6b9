package rawjson

import "bytes"

// RecordSeparator starts each value of a sequence as RFC 7464 writes it.
const RecordSeparator = '\x1e'

// Sequence makes a list of objects that follow one another, each on a line or after a
// [RecordSeparator]. Every object stays on its line. It gives nil for any other text,
// and leaves the syntax to [Parse].
func Sequence(text []byte) []byte {
	var starts []int
	depth, marked := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '{' || c == '[' && depth > 0:
			if depth++; depth == 1 {
				starts = append(starts, i)
			}
		case depth == 0 && c == RecordSeparator:
			marked = true
		case depth == 0 && !separates[c]:
			if len(starts) < 2 {
				return nil
			}
		case c == '"':
			i = endOfString(text, i) - 1
		case c == '}' || c == ']':
			depth--
		}
	}
	if len(starts) == 0 || len(starts) == 1 && !marked {
		return nil
	}
	list, from := append(make([]byte, 0, len(text)+len(starts)+2), '['), 0
	for _, start := range starts[1:] {
		list = append(list, text[from:start]...)
		if !bytes.HasSuffix(bytes.TrimRight(text[from:start], " \t\r\n\x1e"), []byte(",")) {
			list = append(list, ',')
		}
		from = start
	}
	list = append(append(list, bytes.TrimRight(text[from:], " \t\r\n\x1e,")...), ']')
	for i, c := range list {
		if c == RecordSeparator {
			list[i] = ' '
		}
	}
	return list
}
