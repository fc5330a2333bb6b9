package mobility

import (
	"context"
	"errors"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/scenario/edit"
	"github.com/eualab/eualab/internal/scenario/trace"
)

// traces answers the questions that name a trace, for all connections.
type traces struct{ cache trace.Cache }

type loadArgs struct {
	Packed string `json:"packed" doc:"As POST /api/v1/traces gives it."`
}

type loadedTrace struct {
	ID string `json:"id"`
	trace.Summary
}

func (t *traces) load(_ context.Context, _ question.Snapshot, args loadArgs) (loadedTrace, error) {
	id, loaded, err := t.cache.Load(args.Packed)
	if err != nil {
		return loadedTrace{}, err
	}
	return loadedTrace{id, loaded.Summary()}, nil
}

// playbackArgs is a [Playback] of a trace that has been loaded.
type playbackArgs struct {
	Trace     string  `json:"trace"`
	Seconds   float64 `json:"seconds"`
	WithUsers bool    `json:"withUsers,omitempty"`
	Own       bool    `json:"own,omitempty" doc:"The users on the map are the scenario's own. The trace's get their demands from them."`
}

// errNotLoaded is known to the page by the name of the question in it.
var errNotLoaded = errors.New(`the server does not hold this trace; send it with "movement.load"`)

func (t *traces) playback(now question.Snapshot, args playbackArgs) (*Playback, error) {
	loaded := t.cache.Get(args.Trace)
	if loaded == nil {
		return nil, errNotLoaded
	}
	remembered, _ := now.Memory.Load(populationKey{})
	own, known := remembered.(*population)
	if args.Own || !known {
		own = new(populationOf(now.Scenario))
		now.Memory.Store(populationKey{}, own)
	}
	return &Playback{loaded, args.Seconds, args.WithUsers, own}, nil
}

type replayArgs struct {
	Settings Settings     `json:"settings"`
	Playback playbackArgs `json:"playback"`
	Jump     bool         `json:"jump,omitempty" doc:"The time does not follow from the last, so all users are put anew."`
}

// replay answers with the edit that takes the users to the playback's time.
func (t *traces) replay(_ context.Context, now question.Snapshot, args replayArgs) (edit.Edit, error) {
	p, err := t.playback(now, args.Playback)
	if err != nil {
		return edit.Edit{}, err
	}
	if err := errors.Join(args.Settings.Validate(), p.check(now.Scenario)); err != nil {
		return edit.Edit{}, err
	}
	return p.edit(now.Scenario, *p.own, args.Settings, 0, args.Jump), nil
}
