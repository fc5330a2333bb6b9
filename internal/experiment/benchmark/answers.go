package benchmark

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"slices"

	"github.com/eualab/eualab/internal/base/jsonerror"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/rawfile"
	"github.com/eualab/eualab/internal/base/rawjson"
	"github.com/eualab/eualab/internal/solving/exchange"
	"github.com/eualab/eualab/internal/solving/plugin"
	"github.com/eualab/eualab/sim"
	"github.com/eualab/eualab/solver"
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

// ReadSubmission reads the file of answers that the Benchmark page downloads.
func ReadSubmission(r io.Reader) (submission Submission, err error) {
	text, err := readText(r)
	if err == nil {
		err = decode(text, &submission)
	}
	if err == nil && submission.Answers == nil {
		err = errors.New(`it has no "answers"; give the folder that holds a file for each instance`)
	}
	return submission, err
}

// Check refuses answers to another suite, which would otherwise all count as missing.
func (s Submission) Check(suite Suite) error {
	for _, name := range slices.Sorted(maps.Keys(s.Answers)) {
		if _, err := suite.Entry(name); err != nil {
			return err
		}
	}
	return nil
}

// Files is the contestant whose answers are a folder's NAME.json. Each is a result with an
// "assignment" by ids, an object with an "allocation" by indices, or such a list alone.
func Files(folder fs.FS) Contestant {
	return func(_ context.Context, entry Entry, in *sim.Instance) (*sim.Result, error) {
		file, err := folder.Open(entry.Name + ".json")
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%w, as the folder has no .json file of that name", ErrMissing)
		} else if err != nil {
			return nil, err
		}
		defer file.Close()
		answer, err := readAnswer(in.Scenario, file)
		if err != nil {
			return nil, err
		}
		return validate(in, answer)
	}
}

func readAnswer(s *sim.Scenario, r io.Reader) (exchange.Answer, error) {
	text, err := readText(r)
	if err != nil {
		return exchange.Answer{}, err
	}
	var file struct {
		Allocation []any           `json:"allocation"`
		Assignment json.RawMessage `json:"assignment"`
		Error      string          `json:"error"`
		SolveMs    float64         `json:"solveMs"`
		Stats      struct {
			SolveMs float64 `json:"solveMs"`
		} `json:"stats"`
	}
	if bytes.HasPrefix(text, []byte("[")) {
		err = decode(text, &file.Allocation)
	} else {
		err = decode(text, &file)
	}
	answer := exchange.Answer{Error: file.Error, SolveMs: max(file.SolveMs, file.Stats.SolveMs)}
	switch {
	case err != nil || file.Error != "":
	case file.Allocation != nil:
		answer.Allocation, err = indices(file.Allocation)
	case file.Assignment != nil:
		var allocation solver.Allocation
		allocation, err = plugin.DecodeAnswer(s, text)
		answer.Allocation = make([]*int, len(allocation))
		for user := range allocation {
			answer.Allocation[user] = &allocation[user]
		}
	default:
		err = errors.New(`the answer has neither "allocation" nor "assignment"`)
	}
	return answer, err
}

// indices takes 3.0 for 3, as an array of floats is written so.
func indices(entries []any) ([]*int, error) {
	servers := make([]*int, len(entries))
	for user, entry := range entries {
		if number, ok := entry.(float64); ok && number == math.Trunc(number) && math.Abs(number) <= math.MaxInt32 {
			servers[user] = new(int(number))
		} else if entry != nil {
			given, _ := json.Marshal(entry) // it came from JSON
			return nil, fmt.Errorf("entry %d is %.40s, which is neither a server's index nor null", user, given)
		}
	}
	return servers, nil
}

func readText(r io.Reader) ([]byte, error) {
	data, err := rawfile.Read(r, limits.FileBytes)
	if err != nil {
		return nil, err
	}
	text, _, err := rawfile.Text(data)
	if text = bytes.TrimSpace(text); err == nil && len(text) == 0 {
		err = errors.New("the file is empty")
	}
	return text, err
}

// decode adds the usual cause to a syntax error, such as Python's None.
func decode(text []byte, into any) error {
	err := jsonerror.Explain(json.Unmarshal(text, into))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("%w%s", err, rawjson.Hint(text, syntax.Offset))
	}
	return err
}

func validate(in *sim.Instance, answer exchange.Answer) (*sim.Result, error) {
	result, err := answer.Result(len(in.Scenario.Users))
	if err != nil {
		return nil, err
	}
	return in.Report("the algorithm", result, result.Took)
}
