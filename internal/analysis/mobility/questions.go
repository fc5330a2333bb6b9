package mobility

import (
	"context"
	"fmt"
	"reflect"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/edit"
)

// Questions are those that the page may ask of this package.
func Questions() question.Set { return question.Set{"tick": question.Typed(nextTick)} }

type tickArgs struct {
	Settings Settings `json:"settings"`
	Tick     int      `json:"tick"`
}

// paused is a connection's walk between two questions.
type paused struct {
	walk *Walk
	tick int
}

type memoryKey struct{}

// nextTick answers with the edit of one tick. After a reset, a change of settings
// or a reconnect there is no walk to continue, and users set off anew from where they stand.
func nextTick(_ context.Context, now question.Snapshot, args tickArgs) (edit.Edit, error) {
	if args.Tick < 1 {
		return edit.Edit{}, fmt.Errorf("tick is %d; ticks count from 1", args.Tick)
	}
	// Taking the walk out keeps two questions at once from sharing it.
	remembered, _ := now.Memory.LoadAndDelete(memoryKey{})
	last, _ := remembered.(paused)
	walk := last.walk
	if walk == nil || last.tick != args.Tick-1 || !reflect.DeepEqual(walk.settings, args.Settings) {
		var err error
		if walk, err = NewWalk(now.Scenario, args.Settings); err != nil {
			return edit.Edit{}, err
		}
	}
	change := walk.Step(now.Scenario, args.Tick)
	now.Memory.Store(memoryKey{}, paused{walk, args.Tick})
	return change, nil
}
