package places

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

func finderOf(t *testing.T, pause time.Duration, answer http.HandlerFunc) *Finder {
	t.Helper()
	mock := httptest.NewServer(answer)
	t.Cleanup(mock.Close)
	f, err := NewFinder(mock.URL + "/search?key=k")
	if err != nil {
		t.Fatal(err)
	}
	f.pause = pause
	return f
}

func TestRequestsAreNamedSpacedAndCached(t *testing.T) {
	const pause = 30 * time.Millisecond
	var mu sync.Mutex
	var times []time.Time
	f := finderOf(t, pause, func(w http.ResponseWriter, r *http.Request) {
		mu.Lock()
		defer mu.Unlock()
		times = append(times, time.Now())
		if !strings.HasPrefix(r.UserAgent(), "EUA-Lab") || r.FormValue("key") != "k" {
			t.Errorf("%s asked for %s", r.UserAgent(), r.URL)
		}
		fmt.Fprintf(w, `[{"display_name": %q, "lon": "10.5", "lat": "-3"}, {"lon": "0", "lat": "91"}]`, r.FormValue("q"))
	})
	var searches sync.WaitGroup
	for name, query := range map[string]string{"Oslo": "oslo", " oslo": "oslo", "A&b  #c": "a&b #c", "Lima": "lima", "LIMA": "lima"} {
		searches.Go(func() {
			if found, err := f.Find(t.Context(), name); err != nil || !slices.Equal(found, []Place{{query, 10.5, -3}}) {
				t.Errorf("%q: %v, %v", name, found, err)
			}
		})
	}
	searches.Wait()
	if len(times) != 3 || times[1].Sub(times[0]) < pause || times[2].Sub(times[1]) < pause {
		t.Errorf("requests at %v; want three, %v apart", times, pause)
	}
}

func TestAFailureIsExplainedAndNotCached(t *testing.T) {
	f := finderOf(t, 0, func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("q") == "blocked" {
			w.WriteHeader(http.StatusForbidden)
		}
		fmt.Fprint(w, "<html>")
	})
	for name, want := range map[string]string{"blocked": "status 403", "page": "not Nominatim's", " ": "from 1 to", strings.Repeat("x", 201): "from 1 to"} {
		if _, err := f.Find(t.Context(), name); err == nil || !strings.Contains(err.Error(), want) || len(f.cached) > 0 {
			t.Errorf("%q: %v, with %d cached", name, err, len(f.cached))
		}
	}
}

func TestTheQueueAndTheCacheAreBounded(t *testing.T) {
	f := finderOf(t, 0, http.NotFound)
	for i := range mostCached + 1 {
		f.remember(fmt.Sprint(i), nil)
	}
	f.turn <- struct{}{}
	gone, leave := context.WithCancel(t.Context())
	leave()
	if _, err := f.Find(gone, "0"); !errors.Is(err, context.Canceled) {
		t.Errorf("the oldest answer should be forgotten, and its search wait: %v", err)
	}
	for range mostWaiting {
		f.waiting <- struct{}{}
	}
	_, uncached := f.Find(t.Context(), "0")
	if _, cached := f.Find(t.Context(), "1"); !errors.Is(uncached, ErrBusy) || cached != nil {
		t.Errorf("with a full queue: %v, and from the cache: %v", uncached, cached)
	}
}
