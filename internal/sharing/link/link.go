// Package link keeps a scenario, and how the page showed it, in a form that
// can be passed on: a short id in the store, or a self-contained URL fragment.
package link

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/sim"
)

// Content is what a link opens. Equal scenarios and states give equal bytes.
type Content struct {
	// Scenario is a valid scenario file.
	Scenario json.RawMessage `json:"scenario" shape:"scenario"`
	// State is the page's algorithm, view and so on: a JSON object that only the page understands, or empty.
	State json.RawMessage `json:"state,omitempty"`
}

// New checks a scenario file and a state, which may be empty, and puts both in their standard form.
func New(file, state []byte) (Content, error) {
	var scenario sim.Scenario
	err := scenario.UnmarshalJSON(file)
	if err != nil {
		return Content{}, err
	}
	if err := limits.CheckLive(len(scenario.Users), len(scenario.Servers)); err != nil {
		return Content{}, err
	}
	var c Content
	if c.Scenario, err = scenario.MarshalJSON(); err != nil {
		return Content{}, err
	}
	if len(c.Scenario) > limits.RequestBytes {
		return Content{}, fmt.Errorf("the scenario's file would exceed %d MB, which is the most that the map opens", limits.RequestBytes>>20)
	}
	c.State, err = standardState(state)
	return c, err
}

// Parse is [New] for the JSON form of a [Content].
func Parse(text []byte) (Content, error) {
	var c Content
	if err := json.Unmarshal(text, &c); err != nil {
		return Content{}, jsonerror.Explain(err)
	}
	if c.Scenario == nil {
		return Content{}, errors.New(`"scenario" is missing`)
	}
	return New(c.Scenario, c.State)
}

// traceBytes measures the state's member "trace". It is one text, which unlike
// other JSON takes no more memory than its length, so it has a limit of its own.
func traceBytes(state []byte) int {
	var members struct{ Trace string }
	_ = json.Unmarshal(state, &members) // anything else is no trace
	return min(len(members.Trace), len(state))
}

// Reserve is told how many bytes a link is about to take in memory. Its error ends the work. Nil allows all.
type Reserve func(bytes int) error

func (r Reserve) take(bytes int) error {
	if r == nil {
		return nil
	}
	return r(bytes)
}

// standardState sorts members by name, and leaves numbers as they were written.
func standardState(state []byte) (json.RawMessage, error) {
	if len(state) == 0 {
		return nil, nil
	}
	if trace := traceBytes(state); trace > limits.PackedTraceBytes {
		return nil, fmt.Errorf("the recorded movement has %d bytes; a link carries up to %d MB", trace, limits.PackedTraceBytes>>20)
	} else if len(state)-trace > limits.LinkStateBytes {
		return nil, fmt.Errorf("state has %d bytes; the limit is %d", len(state)-trace, limits.LinkStateBytes)
	}
	decoder := json.NewDecoder(bytes.NewReader(state))
	decoder.UseNumber()
	var members map[string]any
	if decoder.Decode(&members) != nil {
		return nil, errors.New("state must be a JSON object")
	}
	if len(members) == 0 {
		return nil, nil
	}
	var sorted bytes.Buffer
	encoder := json.NewEncoder(&sorted)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(members)
	return bytes.TrimSpace(sorted.Bytes()), err
}
