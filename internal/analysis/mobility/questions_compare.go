package mobility

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/solving/runner"
)

type compareArgs struct {
	Settings Settings      `json:"settings"`
	Playback *playbackArgs `json:"playback,omitempty"`
	Ticks    int           `json:"ticks"`
	Choice   runner.Choice `json:"choice" doc:"The algorithm of tick 0, and of the policy afresh."`
}

// comparison has a run for each policy.
type comparison struct {
	Runs []policyRun `json:"runs"`
}

type policyRun struct {
	Policy  Policy   `json:"policy"`
	Samples []Sample `json:"samples"`
}

// progressPause grows with the ticks so far, as each report holds them all: the connection may skip some reports.
func progressPause(ticks int) time.Duration {
	return 200*time.Millisecond + time.Duration(ticks)*250*time.Microsecond
}

// compare ends early, with the ticks that it has, when its time is up.
func (t *traces) compare(ctx context.Context, now question.Snapshot, args compareArgs) (whole comparison, err error) {
	if args.Ticks < 1 || args.Ticks > limits.ComparedTicks {
		return whole, fmt.Errorf("ticks is %d; the page compares 1 to %d, and eua simulate --compare more", args.Ticks, limits.ComparedTicks)
	}
	plan := Simulation{Settings: args.Settings, Ticks: args.Ticks, Choice: args.Choice, Builder: now.NewBuilder()}
	longest := float64(limits.ComparedTickTime.Milliseconds())
	plan.Choice.TimeLimitMs = min(cmp.Or(plan.Choice.TimeLimitMs, longest), longest)
	if args.Playback != nil {
		if plan.Playback, err = t.playback(now, *args.Playback); err != nil {
			return whole, err
		}
	}
	for _, policy := range Policies {
		whole.Runs = append(whole.Runs, policyRun{Policy: policy, Samples: []Sample{}})
	}
	ctx, cancel := context.WithTimeout(ctx, limits.ComparisonTime)
	defer cancel()
	toldAt, turn := time.Time{}, now.Runner.Join(ctx)
	err = Compare(ctx, now.Runner, now.Scenario, plan, func(samples []Sample) error {
		for i, sample := range samples {
			whole.Runs[i].Samples = append(whole.Runs[i].Samples, sample)
		}
		if now.Progress != nil && time.Since(toldAt) >= progressPause(samples[0].Tick) {
			now.Progress(comparison{slices.Clone(whole.Runs)})
			toldAt = time.Now()
		}
		// Instant algorithms never yield, so the run queues here behind other long work.
		turn.Yield()
		turn.Leave()
		return limits.CheckLive(samples[0].Users, len(now.Scenario.Servers))
	})
	if errors.Is(err, context.DeadlineExceeded) {
		err = nil
	}
	return whole, err
}
