package trace

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func wantToSurvivePacking(t *testing.T, want *Trace) string {
	t.Helper()
	packed, err := want.Pack()
	if err != nil {
		t.Fatal(err)
	}
	got, err := Unpack(packed)
	if diff := cmp.Diff(want, got, cmpopts.IgnoreUnexported(Trace{})); err != nil || diff != "" {
		t.Fatalf("%v: %s", err, diff)
	}
	return packed
}

// play does all that the server does with a trace, and returns the share of fixes that its own servers cover.
func play(t *testing.T, trace *Trace) float64 {
	t.Helper()
	s, summary := trace.Servers(1), trace.Summary()
	if err := trace.Fits(s); err != nil {
		t.Fatal(err)
	}
	first, present := trace.Tracks[0].Visits[0].begins(), 0
	for range trace.At(first, int64(1000*summary.TickSeconds), s.Plane()) {
		present++
	}
	if present == 0 {
		t.Fatal("nobody is present at a fix")
	}
	return trace.Covered(s)
}

func TestEveryLayoutSurvivesPackingAndGetsServersThatCoverIt(t *testing.T) {
	for name, layout := range layouts {
		trace, _ := read(t, Options{}, layout.files...)
		wantToSurvivePacking(t, trace)
		if covered := play(t, trace); covered < 0.95 {
			t.Errorf("%s: its servers cover %g of it", name, covered)
		}
	}
}

// Links and libraries hold such texts, so this one must open for good.
func TestFormatOneOpens(t *testing.T) {
	got, err := Unpack("1.ADMAzP8CgOrE+5xcDmFsbC50eHQEAjQCBACQ8/RukN2GJsDPJNAP0A8COAICwKkH0I2Bb9DC+iUBAAD//w==")
	if err != nil {
		t.Fatal(err)
	}
	wantTrace(t, got, inTDrive)
}

func TestDamageAndNewerFormatsAreNamed(t *testing.T) {
	trace, _ := read(t, Options{}, "all.txt", tDrive)
	packed := wantToSurvivePacking(t, trace)
	for text, want := range map[string]string{"": "damaged", packed[:len(packed)/2]: "damaged", "1.!": "damaged", "2" + packed[1:]: "update EUA Lab"} {
		if _, err := Unpack(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v; want %q", text, err, want)
		}
	}
}

func TestTheCacheSharesATraceAndForgetsTheOneUnusedLongest(t *testing.T) {
	var cache Cache
	trace, _ := read(t, Options{}, "all.txt", tDrive)
	load := func(start int64) (string, *Trace) {
		trace.Start = start
		packed, _ := trace.Pack()
		id, loaded, err := cache.Load(packed)
		if err != nil {
			t.Fatal(err)
		}
		return id, loaded
	}
	played, first := load(0)
	idle, _ := load(1)
	for start := range int64(1100) {
		if load(2 + start); cache.Get(played) != first {
			t.Fatal("a trace in use was dropped")
		}
	}
	if _, again := load(0); again != first || cache.Get(idle) != nil {
		t.Error("the same text must give the same copy, and an idle one must make room")
	}
}

// The fuzzer works beneath the compression, which it would never get through.
func FuzzUnpack(f *testing.F) {
	for _, layout := range layouts {
		if trace, _, err := Read(files(layout.files...), Options{}, roomy); err == nil {
			packed, _ := trace.Pack()
			plain, _ := io.ReadAll(flate.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed[2:]))))
			f.Add(plain)
		}
	}
	f.Fuzz(func(t *testing.T, plain []byte) {
		var deflated bytes.Buffer
		deflater, _ := flate.NewWriter(&deflated, flate.NoCompression)
		_, _ = deflater.Write(plain)
		_ = deflater.Close()
		if trace, err := Unpack(packedVersion + base64.StdEncoding.EncodeToString(deflated.Bytes())); err == nil {
			wantToSurvivePacking(t, trace)
			play(t, trace)
		}
	})
}
