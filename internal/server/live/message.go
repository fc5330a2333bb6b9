package live

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"

	"github.com/eualab/eualab/internal/analysis/layers"
	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/solving/inpage"
	"github.com/eualab/eualab/internal/solving/runner"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
)

// request is any message from the page. docs/api.md describes them.
type request struct {
	envelope
	Scenario *sim.Scenario   `json:"scenario"`
	Edit     *edit.Edit      `json:"edit"`
	Choice   *runner.Choice  `json:"choice"`
	Question string          `json:"question"`
	Args     json.RawMessage `json:"args"`
	// Progress asks for the answer so far, from questions that have one.
	Progress bool `json:"progress"`
	// Reply is what an "allocation" holds.
	inpage.Reply
}

// decode refuses unknown members, so that a misspelt edit does not pass as an empty one.
func (r *request) decode(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(r)
	if err == nil && len(bytes.TrimSpace(data[decoder.InputOffset():])) == 0 {
		return nil
	}
	// The refusal needs the envelope, wherever the first reading stopped.
	if err := json.Unmarshal(data, &r.envelope); err != nil {
		return jsonerror.Explain(err)
	}
	// This reading is slower, but suggests the key that was meant.
	return cmp.Or(jsonerror.Decode(data, new(request)), jsonerror.Explain(err))
}

// envelope ties a reply to its request: changes carry Rev, and questions ID.
type envelope struct {
	Type string `json:"type"`
	Rev  int64  `json:"rev,omitempty"`
	ID   int64  `json:"id,omitempty"`
}

type resultMessage struct {
	envelope
	// Done says that no better result will follow for this revision.
	Done bool `json:"done"`
	*sim.Summary
	// Error stands in place of the summary when the solve failed.
	Error string `json:"error,omitempty"`
	// Violation is where an allocation broke a rule.
	Violation *violation     `json:"violation,omitempty"`
	Layers    *layers.Update `json:"layers,omitempty"`
}

// violation has no server if the user was put on one that does not exist.
type violation struct {
	User   string `json:"user"`
	Server string `json:"server,omitempty"`
}

func violationIn(err error, s *sim.Scenario) *violation {
	broken, ok := errors.AsType[*solver.Violation](err)
	if !ok {
		return nil
	}
	place := &violation{User: s.Users[broken.User].ID}
	if broken.Rule != solver.UnknownServer {
		place.Server = s.Servers[broken.Server].ID
	}
	return place
}

type answerMessage struct {
	envelope
	Value any `json:"value"`
}

type errorMessage struct {
	envelope
	Error string `json:"error"`
}

func refusal(of envelope, err error) errorMessage {
	of.Type = "error"
	return errorMessage{of, err.Error()}
}
