package benchmark

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/internal/solving/plugin"
	"github.com/eualab/eualab/sim"
)

// Submission is an algorithm's answers to a suite.
type Submission struct {
	Solver  string                     `json:"solver,omitempty" doc:"The name for the report."`
	Answers map[string]exchange.Answer `json:"answers" doc:"By the instances' names."`
}

// Answers is the contestant that gave these answers, by the instances' names.
func Answers(answers map[string]exchange.Answer) Contestant {
	return func(_ context.Context, entry Entry, in *sim.Instance) (*sim.Result, error) {
		answer, given := answers[entry.Name]
		if !given {
			return nil, ErrMissing
		}
		return validate(in, answer)
	}
}

// Files is the contestant whose answers are a folder's NAME.json. Each is a result with an
// "assignment" by ids, an object with an "allocation" by indices, or such a list alone.
func Files(folder fs.FS) Contestant {
	return func(_ context.Context, entry Entry, in *sim.Instance) (*sim.Result, error) {
		data, err := fs.ReadFile(folder, entry.Name+".json")
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%w in %s.json", ErrMissing, entry.Name)
		} else if err != nil {
			return nil, err
		}
		answer, err := readAnswer(in.Scenario, data)
		if err != nil {
			return nil, err
		}
		return validate(in, answer)
	}
}

func readAnswer(s *sim.Scenario, data []byte) (exchange.Answer, error) {
	text, _, err := rawfile.Text(data)
	if err != nil {
		return exchange.Answer{}, err
	}
	var file struct {
		exchange.Answer
		Stats struct{ SolveMs float64 }
	}
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("[")) {
		err = json.Unmarshal(text, &file.Allocation)
		return file.Answer, jsonerror.Explain(err)
	}
	if json.Valid(text) { // otherwise DecodeAnswer says best what is wrong
		if err := json.Unmarshal(text, &file); err != nil {
			return exchange.Answer{}, jsonerror.Explain(err)
		}
	}
	file.SolveMs = max(file.SolveMs, file.Stats.SolveMs)
	if file.Allocation != nil || file.Error != "" {
		return file.Answer, nil
	}
	allocation, err := plugin.DecodeAnswer(s, text)
	file.Allocation = make([]*int, len(allocation))
	for user := range allocation {
		file.Allocation[user] = &allocation[user]
	}
	return file.Answer, err
}

func validate(in *sim.Instance, answer exchange.Answer) (*sim.Result, error) {
	result, err := answer.Result(len(in.Scenario.Users))
	if err != nil {
		return nil, err
	}
	return in.Report("the algorithm", result, result.Took)
}
