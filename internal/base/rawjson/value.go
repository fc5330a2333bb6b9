package rawjson

import (
	"bytes"
	"encoding/json"
	"iter"
	"strconv"
	"strings"
)

// Value is valid JSON with no space around it, or nil for a member that is absent.
type Value []byte

// Kind is what a value holds.
type Kind int

// The kinds. An absent value is Null.
const (
	Null Kind = iota
	Bool
	Number
	String
	List
	Object
)

// Kind tells what v holds.
func (v Value) Kind() Kind {
	if len(v) == 0 {
		return Null
	}
	switch v[0] {
	case 'n':
		return Null
	case 't', 'f':
		return Bool
	case '"':
		return String
	case '[':
		return List
	case '{':
		return Object
	}
	return Number
}

// Float returns the value of a number that is in range.
func (v Value) Float() (x float64, ok bool) {
	if v.Kind() != Number {
		return 0, false
	}
	x, err := strconv.ParseFloat(string(v), 64)
	return x, err == nil
}

// Text returns a string's content, nothing for null, and any other value as it is written.
func (v Value) Text() string {
	switch v.Kind() {
	case Null:
		return ""
	case String:
		return string(v.unquoted())
	}
	return string(v)
}

// Is reports whether v is this string, in any letter case.
func (v Value) Is(text string) bool {
	return v.Kind() == String && strings.EqualFold(string(v.unquoted()), text)
}

func (v Value) unquoted() []byte {
	if bytes.IndexByte(v, '\\') < 0 {
		return v[1 : len(v)-1]
	}
	var text string
	_ = json.Unmarshal(v, &text) // v is a valid string
	return []byte(text)
}

// Brief shows a value in a message.
func (v Value) Brief() string {
	const longest = 40
	switch {
	case v == nil:
		return "missing"
	case len(v) > longest:
		return strings.Join(strings.Fields(strings.ToValidUTF8(string(v[:longest]), "")), " ") + "…"
	}
	return strings.Join(strings.Fields(string(v)), " ")
}

// Elements yields the elements of a list, and nothing for any other value.
func (v Value) Elements() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if v.Kind() != List {
			return
		}
		for at := nextToken(v, 1); v[at] != ']'; {
			end := endOfValue(v, at)
			if !yield(v[at:end]) {
				return
			}
			at = nextToken(v, end)
		}
	}
}

// Members yields the names and values of an object, and nothing for any other value.
func (v Value) Members() iter.Seq2[[]byte, Value] {
	return func(yield func([]byte, Value) bool) {
		if v.Kind() != Object {
			return
		}
		for at := nextToken(v, 1); v[at] != '}'; {
			nameEnd := endOfString(v, at)
			start := nextToken(v, nameEnd)
			end := endOfValue(v, start)
			if !yield(v[at:nameEnd].unquoted(), v[start:end]) {
				return
			}
			at = nextToken(v, end)
		}
	}
}

// Get returns an object's first member of that name.
func (v Value) Get(name string) Value {
	for key, value := range v.Members() {
		if string(key) == name {
			return value
		}
	}
	return nil
}

var separates = [256]bool{' ': true, '\t': true, '\r': true, '\n': true, ',': true, ':': true}

func nextToken(data []byte, at int) int {
	for separates[data[at]] {
		at++
	}
	return at
}

func endOfString(data []byte, start int) int {
	for at := start + 1; at < len(data); at++ {
		switch data[at] {
		case '\\':
			at++
		case '"':
			return at + 1
		}
	}
	return len(data)
}

func endOfValue(data []byte, at int) int {
	switch data[at] {
	case '"':
		return endOfString(data, at)
	case '[', '{':
		for depth := 0; ; at++ {
			switch data[at] {
			case '"':
				at = endOfString(data, at) - 1
			case '[', '{':
				depth++
			case ']', '}':
				if depth--; depth == 0 {
					return at + 1
				}
			}
		}
	}
	for !separates[data[at]] && data[at] != ']' && data[at] != '}' {
		at++
	}
	return at
}
