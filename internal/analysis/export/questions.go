package export

import (
	"context"
	"errors"
	"strings"

	"github.com/eualab/eualab/internal/analysis/question"
)

// Questions are those that the page may ask of this package.
func Questions() question.Set { return question.Set{"export": question.Typed(file)} }

type fileArgs struct {
	// Format is one that [Write] knows, or "scenario" for the scenario without any result.
	Format string `json:"format"`
}

// file answers with the text of a file. It holds the result that is on the map: nothing is solved again.
func file(_ context.Context, now question.Snapshot, args fileArgs) (string, error) {
	var text strings.Builder
	if args.Format == "scenario" {
		s, err := withoutResult(now.Scenario)
		if err == nil {
			err = s.Write(&text)
		}
		return text.String(), err
	}
	if now.Result == nil {
		return "", errors.New("there is no result to export, as the algorithm failed; choose another")
	}
	result := *now.Result
	if now.Choice.Keep {
		result.Solver = "keep" // it came from the ticks before, and MCF alone would not give it
	}
	asked, err := now.Ask(now.Choice.Question)
	if err == nil {
		err = Write(&text, args.Format, asked, &result)
	}
	return text.String(), err
}
