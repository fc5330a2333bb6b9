package mobility

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/edit"
)

// Questions are those that the page may ask of this package.
func Questions() question.Set {
	t := new(traces)
	return question.Set{
		"tick":             question.Typed(nextTick),
		"movement.count":   question.Typed(countTick),
		"movement.csv":     question.Typed(seriesAsCSV),
		"movement.load":    question.Typed(t.load),
		"movement.replay":  question.Typed(t.replay),
		"movement.compare": question.Typed(t.compare),
	}
}

type tickArgs struct {
	Settings Settings `json:"settings"`
	Tick     int      `json:"tick"`
}

// paused is a connection's walk between two questions.
type paused struct {
	walk *Walk
	tick int
}

// The keys of a connection's memory.
type (
	walkKey       struct{}
	placementKey  struct{}
	populationKey struct{}
)

// nextTick answers with the edit of one tick. After a reset, a change of settings
// or a reconnect there is no walk to continue, and users set off anew from where they stand.
func nextTick(_ context.Context, now question.Snapshot, args tickArgs) (edit.Edit, error) {
	if args.Tick < 1 {
		return edit.Edit{}, fmt.Errorf("tick is %d; ticks count from 1", args.Tick)
	}
	// Taking the walk out keeps two questions at once from sharing it.
	remembered, _ := now.Memory.LoadAndDelete(walkKey{})
	last, _ := remembered.(paused)
	walk := last.walk
	if walk == nil || last.tick != args.Tick-1 || !reflect.DeepEqual(walk.settings, args.Settings) {
		var err error
		if walk, err = NewWalk(now.Scenario, args.Settings); err != nil {
			return edit.Edit{}, err
		}
	}
	change := walk.Step(now.Scenario, args.Tick)
	now.Memory.Store(walkKey{}, paused{walk, args.Tick})
	return change, nil
}

type countArgs struct {
	Start bool `json:"start,omitempty" doc:"This is tick 0, so nothing is counted as a change."`
}

// countTick compares the present result with the one at the last such question. A new
// connection starts from a fresh allocation, which is not the policy's doing, and counts no changes.
func countTick(_ context.Context, now question.Snapshot, args countArgs) (Counts, error) {
	if now.Result == nil {
		return Counts{}, errors.New("the algorithm has no answer")
	}
	remembered, _ := now.Memory.Swap(placementKey{}, placement{now.Scenario, now.Result.Allocation})
	before, _ := remembered.(placement)
	if args.Start {
		before = placement{}
	}
	return before.count(now.Instance, now.Result), nil
}

type seriesArgs struct {
	Samples []Sample `json:"samples"`
}

func seriesAsCSV(_ context.Context, now question.Snapshot, args seriesArgs) (string, error) {
	var text strings.Builder
	write := SeriesWriter(&text, now.Scenario.Source)
	for _, sample := range args.Samples {
		if err := write(sample); err != nil {
			return "", err
		}
	}
	return text.String(), nil
}
