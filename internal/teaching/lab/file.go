package lab

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/eualab/eualab/internal/base/jsonerror"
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
		Version int `json:"euaLab"`
	}
	if err := json.Unmarshal(data, &header); err != nil {
		return nil, fmt.Errorf("not a lab file: %w", jsonerror.Explain(err))
	}
	switch {
	case header.Version < 1:
		return nil, errors.New(`not a lab file: it has no "euaLab" version. To make a lab of a scenario, open it on the map and choose Make a lab`)
	case header.Version > Version:
		return nil, fmt.Errorf("the lab has format version %d, and this release reads up to %d; update EUA Lab", header.Version, Version)
	}
	l := new(Lab)
	decoder := json.NewDecoder(bytes.NewReader(data))
	// A misspelt rule or goal must not pass for an absent one.
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(l); err != nil {
		return nil, fmt.Errorf("the lab file: %w", jsonerror.Explain(err))
	}
	return l, l.Validate(known)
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
