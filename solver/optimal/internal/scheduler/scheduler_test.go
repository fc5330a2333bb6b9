package scheduler_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"go.uber.org/goleak"

	"github.com/eualab/eualab/solver/optimal/internal/scheduler"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func forever(clock *scheduler.Clock) {
	for {
		clock.Spend(1000)
	}
}

func TestPanicOnAnyWorkerBecomesTheError(t *testing.T) {
	pool := scheduler.NewPool(4)
	for range 8 {
		pool.Go(forever, nil)
	}
	pool.Go(func(clock *scheduler.Clock) {
		clock.Within(1e9, func() {
			clock.Spend(1e6)
			panic("out of order")
		})
	}, nil)
	err := pool.Run(t.Context(), func() {})
	var panicked interface{ Stack() string }
	if !errors.As(err, &panicked) || err.Error() != "the solver failed: out of order" || !strings.Contains(panicked.Stack(), "scheduler_test.go") {
		t.Fatalf("got %v", err)
	}
}

func TestNoMoreWorkersComputeThanCoresAllows(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	pool := scheduler.NewPool(4)
	pool.Cores = func() int { return 2 }
	var running, slices atomic.Int32
	for range 8 {
		pool.Go(forever, nil)
	}
	err := pool.Run(ctx, func() {
		if running.Add(1) > 2 {
			t.Error("three workers were at work")
		}
		runtime.Gosched()
		if running.Add(-1); slices.Add(1) == 2000 {
			cancel()
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestCancelledTaskDoesNotRunOn(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	pool, unwound := scheduler.NewPool(1), false
	pool.Go(func(clock *scheduler.Clock) {
		defer func() { unwound = true }()
		clock.Within(1e18, func() { forever(clock) })
		t.Error("the task went on as if its budget had run out")
	}, nil)
	if err := pool.Run(ctx, cancel); err != nil || !unwound {
		t.Fatalf("error %v, unwound %v", err, unwound)
	}
}

func TestTurnsFollowNiceness(t *testing.T) {
	pool, spent := scheduler.NewPool(1), make([]int64, 2)
	for i, nice := range []int64{1, 4} {
		pool.Go(func(clock *scheduler.Clock) {
			for clock.Nice = nice; ; spent[i] = clock.Spent() {
				clock.Spend(1000)
			}
		}, func() bool { return spent[0] > 1e8 })
	}
	if err := pool.Run(t.Context(), func() {}); err != nil || spent[1] < 24e6 || spent[1] > 26e6 {
		t.Fatalf("spent %v, error %v", spent, err)
	}
}

func TestInnerBudgetCannotOutlastOuter(t *testing.T) {
	clock := scheduler.Unlimited()
	var passed []string
	clock.Within(10_000, func() {
		clock.Within(2000, func() { forever(clock) })
		passed = append(passed, "small")
		clock.Within(1e9, func() { forever(clock) })
		passed = append(passed, "large")
	})
	if !slices.Equal(passed, []string{"small"}) || clock.Spent() != 11_000 {
		t.Fatalf("passed %v after %d", passed, clock.Spent())
	}
}

func TestUntilEndsOneTaskOnly(t *testing.T) {
	pool := scheduler.NewPool(1)
	var done, finished atomic.Bool
	pool.Go(func(clock *scheduler.Clock) {
		clock.GoAfter(0, func(helper *scheduler.Clock) {
			helper.Until(done.Load)
			forever(helper)
		})
		for step := range 10 {
			done.Store(step > 4)
			clock.Spend(1e6)
		}
		finished.Store(true)
	}, nil)
	if err := pool.Run(t.Context(), func() {}); err != nil || !finished.Load() {
		t.Fatalf("finished: %v, %v", finished.Load(), err)
	}
}

func TestWaitsForHelperOnSpareCore(t *testing.T) {
	pool := scheduler.NewPool(2)
	var helped, finished atomic.Bool
	pool.GoInBackground(forever, finished.Load)
	pool.Go(func(clock *scheduler.Clock) {
		defer finished.Store(true)
		if !clock.HasSpareCore() {
			t.Error("the background task claims a core")
		}
		clock.Go(func(helper *scheduler.Clock) {
			if helper.HasSpareCore() {
				t.Error("two tasks leave one of two cores spare")
			}
			helper.Spend(1e7)
			helped.Store(true)
		})
		if clock.Wait(helped.Load); !helped.Load() {
			t.Error("woken early")
		}
	}, nil)
	if err := pool.Run(t.Context(), func() {}); err != nil {
		t.Fatal(err)
	}
}
