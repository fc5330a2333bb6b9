// Package places finds places by name with a Nominatim server, within its usage policy: at most one
// request a second for all visitors together, a User-Agent that names the program, and answers cached.
package places

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"sync"
	"time"
	"unicode/utf8"
)

const (
	// longestQuery is in characters.
	longestQuery = 200
	mostWaiting  = 10
	mostCached   = 1000
)

var (
	// ErrQuery marks a name that cannot be looked for.
	ErrQuery = fmt.Errorf("a place's name must have from 1 to %d characters", longestQuery)
	// ErrBusy says that too many searches wait for their turn.
	ErrBusy = errors.New("many people are searching for places; try again shortly, or type coordinates")
)

// Place is one match.
type Place struct {
	Name string  `json:"name"`
	Lon  float64 `json:"lon"`
	Lat  float64 `json:"lat"`
}

// Finder is shared by all visitors.
type Finder struct {
	endpoint *url.URL
	pause    time.Duration
	waiting  chan struct{}
	// turn is held from before a request until the pause after it is over.
	turn chan struct{}

	mu     sync.Mutex
	cached map[string][]Place
	// oldest lists the cached queries in the order in which they came.
	oldest []string
}

// NewFinder takes the address of a search endpoint, such as https://nominatim.openstreetmap.org/search.
func NewFinder(address string) (*Finder, error) {
	endpoint, err := url.Parse(address)
	if err != nil || endpoint.Host == "" || (endpoint.Scheme != "http" && endpoint.Scheme != "https") {
		return nil, errors.New("it must be the http or https address of a Nominatim search, or none")
	}
	return &Finder{
		endpoint: endpoint, pause: time.Second,
		waiting: make(chan struct{}, mostWaiting), turn: make(chan struct{}, 1), cached: map[string][]Place{},
	}, nil
}

// Find gives the best matches first.
func (f *Finder) Find(ctx context.Context, name string) ([]Place, error) {
	query := strings.ToLower(strings.Join(strings.Fields(name), " "))
	if query == "" || utf8.RuneCountInString(query) > longestQuery {
		return nil, ErrQuery
	}
	if found, known := f.recall(query); known {
		return found, nil
	}
	if err := f.awaitTurn(ctx); err != nil {
		return nil, err
	}
	// A class looks for the same city at the same time.
	if found, known := f.recall(query); known {
		<-f.turn
		return found, nil
	}
	defer func() { time.AfterFunc(f.pause, func() { <-f.turn }) }()
	found, err := search(ctx, *f.endpoint, query)
	if err == nil {
		f.remember(query, found)
	}
	return found, err
}

func (f *Finder) awaitTurn(ctx context.Context) error {
	select {
	case f.waiting <- struct{}{}:
		defer func() { <-f.waiting }()
	default:
		return ErrBusy
	}
	select {
	case f.turn <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (f *Finder) recall(query string) ([]Place, bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	found, known := f.cached[query]
	return found, known
}

func (f *Finder) remember(query string, found []Place) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(f.oldest) == mostCached {
		delete(f.cached, f.oldest[0])
		f.oldest = f.oldest[1:]
	}
	f.cached[query], f.oldest = found, append(f.oldest, query)
}
