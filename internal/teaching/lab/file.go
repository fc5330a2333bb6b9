package lab

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/eualab/eualab/internal/solving/algorithms"
)

// Read loads and validates a lab file, for a server that has these algorithms.
func Read(data []byte, known algorithms.List) (*Lab, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, err
	}
	if !utf8.Valid(data) {
		return nil, errors.New("the lab file is not UTF-8 text; save it as UTF-8")
	}
	var header struct {
		Version float64 `json:"euaLab"`
	}
	if err := json.Unmarshal(data, &header); err != nil {
		return nil, fmt.Errorf("not a lab file: %w", explain(data, err))
	}
	switch {
	case header.Version < 1:
		return nil, errors.New(`not a lab file: it has no "euaLab" version. To make a lab of a scenario, open it on the map and choose Make a lab`)
	case header.Version > Version:
		return nil, fmt.Errorf("the lab has format version %g, and this release reads up to %d; update EUA Lab", header.Version, Version)
	}
	l, err := decode(data)
	if _, mistyped := errors.AsType[*json.UnmarshalTypeError](err); mistyped {
		l, err = decode(withWholeNumbers(data))
	}
	if err != nil {
		return nil, fmt.Errorf("the lab file: %w", explain(data, err))
	}
	return l, l.Validate(known)
}

func decode(data []byte) (*Lab, error) {
	l := new(Lab)
	decoder := json.NewDecoder(bytes.NewReader(data))
	// A misspelt rule or goal must not pass for an absent one.
	decoder.DisallowUnknownFields()
	return l, decoder.Decode(l)
}

var textOrNumber = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?[\d.]+(?:[eE][-+]?\d+)?`)

// withWholeNumbers rewrites 2.0 and 2e1, which JSON does not tell from 2 and 20 but Go's decoder does.
func withWholeNumbers(data []byte) []byte {
	return textOrNumber.ReplaceAllFunc(data, func(token []byte) []byte {
		value, err := strconv.ParseFloat(string(token), 64)
		if err != nil || value != math.Trunc(value) || math.Abs(value) >= 1<<53 {
			return token
		}
		return strconv.AppendInt(nil, int64(value), 10)
	})
}

// File is the lab as [Read] takes it, laid out for editing by hand.
func (l *Lab) File() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(l)
	return out.Bytes(), err
}
