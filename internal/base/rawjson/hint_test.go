package rawjson

import (
	"strings"
	"testing"
)

func TestUsualSlipsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": NaN}`:       "no NaN",
		`{"a": -Infinity}`: "no NaN or Infinity",
		`{"BaseStation": [{"relationships": Infinity}]}`: "an EdgeSimPy dataset",
		`{"a": None}`:             "writes null",
		`{'a': 1}`:                "double quotes",
		`{“a”: 1}`:                "double quotes",
		"// saved\r\n# by me\n{}": "no comments",
		"```json\n[ {} ]\n```":    "remove the lines",
		"{\"a\": [1,\n]}":         "line 2, column 1: invalid character ']' looking for beginning of value; remove the comma",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) || !Resembles([]byte(text)) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	for _, table := range []string{"# made with {tool}\nlat,lon", "```csv\nlat,lon", "[1.5, 2.5]"} {
		if Resembles([]byte(table)) {
			t.Errorf("%q is taken for JSON", table)
		}
	}
}
