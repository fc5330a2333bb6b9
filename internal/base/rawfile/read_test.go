package rawfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestTheLimitHoldsPackedAndUnpacked(t *testing.T) {
	const limit = 5000
	for size, fits := range map[int]bool{0: true, limit: true, limit + 1: false} {
		text := strings.Repeat("x", size)
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = w.Write([]byte(text))
		_ = w.Close()
		for name, r := range map[string]io.Reader{
			"known size": strings.NewReader(text), "stream": iotest.HalfReader(strings.NewReader(text)), "gzip": &packed,
		} {
			got, err := Read(r, limit)
			if fits && (err != nil || string(got) != text) || !fits && (err == nil || !strings.Contains(err.Error(), "5000 bytes")) {
				t.Errorf("%s of %d bytes: got %d bytes and %v", name, size, len(got), err)
			}
		}
	}
}

func TestABrokenUploadIsNoEndOfFile(t *testing.T) {
	_, err := Read(io.MultiReader(strings.NewReader("lat,lon\n"), iotest.ErrReader(io.ErrUnexpectedEOF)), 100)
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
}
