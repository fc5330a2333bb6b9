package dataset

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
)

var sample = contents{
	[]byte("SITE_ID,LATITUDE,LONGITUDE,NAME\n1,-37.81000049,144.96000051,North\n2,-37.82,144.95,South\n"),
	[]byte("Latitude,Longitude\n-37.815,144.955\n"),
}

var sampleData = &Dataset{
	Towers: []Tower{{"North", orb.Point{144.960001, -37.81}}, {"South", orb.Point{144.95, -37.82}}},
	Users:  []orb.Point{{144.955, -37.815}},
	Source: "Credit.",
}

func sampleManifest() *manifest {
	pin := func(path string, content []byte) pinnedFile {
		return pinnedFile{Path: path, SHA256: fmt.Sprintf("%x", sha256.Sum256(content))}
	}
	return &manifest{
		Repository: "owner/data", Commit: "abc", Credit: "Credit.",
		Towers: pin("a/towers.csv", sample[0]), Users: pin("b/users.csv", sample[1]),
	}
}

func serveSample(w http.ResponseWriter, r *http.Request) {
	switch r.URL.Path {
	case "/owner/data/abc/a/towers.csv":
		_, _ = w.Write(sample[0])
	case "/owner/data/abc/b/users.csv":
		_, _ = w.Write(sample[1])
	default:
		http.NotFound(w, r)
	}
}

// origin is a loopback server with options that point at it.
type origin struct {
	Options
	requests atomic.Int32
	log      string
}

func newOrigin(t *testing.T, handler http.HandlerFunc) *origin {
	o := &origin{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		o.requests.Add(1)
		handler(w, r)
	}))
	t.Cleanup(server.Close)
	o.Options = Options{
		Log:      func(line string) { o.log += line },
		manifest: sampleManifest(), origin: server.URL, cache: t.TempDir(), patience: time.Minute,
	}
	return o
}

func (o *origin) expect(t *testing.T, want *Dataset, logged string) {
	t.Helper()
	got, err := Load(t.Context(), o.Options)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if !strings.Contains(o.log, logged) {
		t.Errorf("the log lacks %q: %s", logged, o.log)
	}
}

func TestDownloadsOnceAndAgainWhenTheCacheIsDamaged(t *testing.T) {
	o := newOrigin(t, serveSample)
	o.expect(t, sampleData, "Downloaded")
	o.expect(t, sampleData, "Downloaded")
	if n := o.requests.Load(); n != 2 {
		t.Errorf("%d requests for two files", n)
	}
	cache, _ := cacheDir(*o.manifest, o.cache)
	if err := store(*o.manifest, contents{sample[0], []byte("Latitude,Longitude\n1,1\n")}, cache); err != nil {
		t.Fatal(err)
	}
	o.expect(t, sampleData, "Downloaded")
}

func TestAnUnwritableCacheDoesNotLoseTheDownload(t *testing.T) {
	o := newOrigin(t, serveSample)
	if err := os.WriteFile(filepath.Join(o.cache, "eualab"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	o.expect(t, sampleData, "could not cache")
}

func TestAFailedDownloadGivesTheStandInAndCachesNothing(t *testing.T) {
	hang := func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }
	for name, c := range map[string]struct {
		handler  http.HandlerFunc
		patience time.Duration
		reason   string
	}{
		"bad checksum": {func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(sample[0]) }, time.Minute, "b/users.csv does not have the pinned SHA-256"},
		"not found":    {http.NotFound, time.Minute, "404"},
		"hang":         {hang, 50 * time.Millisecond, "within 50ms"},
		"hang in the body": {func(w http.ResponseWriter, r *http.Request) {
			w.(http.Flusher).Flush()
			hang(w, r)
		}, 50 * time.Millisecond, "within 50ms"},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOrigin(t, c.handler)
			o.patience = c.patience
			o.expect(t, StandIn(), c.reason)
			if cached, _ := os.ReadDir(o.cache); len(cached) > 0 {
				t.Errorf("cached %v", cached)
			}
		})
	}
}

func TestOfflineIgnoresTheCache(t *testing.T) {
	o := newOrigin(t, serveSample)
	o.expect(t, sampleData, "Downloaded")
	o.Offline = true
	o.expect(t, StandIn(), "stand-in")
}

func TestAnInterruptionIsNoReasonForTheStandIn(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	o := newOrigin(t, func(_ http.ResponseWriter, r *http.Request) {
		cancel()
		<-r.Context().Done()
	})
	if _, err := Load(ctx, o.Options); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
