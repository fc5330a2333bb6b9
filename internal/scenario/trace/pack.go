package trace

import (
	"bufio"
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/eualab/eualab/internal/base/limits"
)

// A packed trace is "1." and then base64 of deflated signed varints: the flags (1 dated, 2 plane, 4 log), the start,
// the name, and the tracks. A text is its length and its bytes, and a list its length and its members. A track is its
// id and its visits; a fix is its time, x and y, each less that of the track's fix before. Links and browsers keep this.
const packedVersion = "1."

// Pack returns the trace as one short text.
func (t *Trace) Pack() (string, error) {
	var out []byte
	number := func(n int64) { out = binary.AppendVarint(out, n) }
	text := func(s string) { out = append(binary.AppendVarint(out, int64(len(s))), s...) }
	flags := int64(0)
	for bit, set := range []bool{t.Dated, t.Plane, t.Log} {
		if set {
			flags |= 1 << bit
		}
	}
	number(flags)
	number(t.Start)
	text(t.Name)
	number(int64(len(t.Tracks)))
	for _, track := range t.Tracks {
		text(track.ID)
		number(int64(len(track.Visits)))
		var last Fix
		for _, visit := range track.Visits {
			number(int64(len(visit)))
			for _, fix := range visit {
				number(fix.Ms - last.Ms)
				number(int64(fix.X - last.X)) // an overflow here is undone by one in Unpack
				number(int64(fix.Y - last.Y))
				last = fix
			}
		}
	}
	var deflated bytes.Buffer
	deflater, _ := flate.NewWriter(&deflated, flate.BestSpeed) // the level is valid
	if _, err := deflater.Write(out); errors.Join(err, deflater.Close()) != nil {
		return "", errors.New("cannot compress the trace")
	}
	if base64.StdEncoding.EncodedLen(deflated.Len()) > limits.PackedTraceBytes-len(packedVersion) || t.Fixes() > limits.LiveTraceFixes {
		return "", fmt.Errorf("the map takes a trace of up to %d fixes and %d MB when packed; eua simulate --trace takes more", limits.LiveTraceFixes, limits.PackedTraceBytes>>20)
	}
	return packedVersion + base64.StdEncoding.EncodeToString(deflated.Bytes()), nil
}

var errDamaged = errors.New("the recorded movement is damaged; import its files again")

// Unpack undoes [Trace.Pack]. It trusts nothing, as the text may come from a link.
func Unpack(packed string) (*Trace, error) {
	body, known := strings.CutPrefix(packed, packedVersion)
	if version, _, found := strings.Cut(packed[:min(len(packed), 5)], "."); !known && found {
		return nil, fmt.Errorf("the recorded movement has format version %q, and this release reads 1; update EUA Lab", version)
	}
	if !known || len(packed) > limits.PackedTraceBytes {
		return nil, errDamaged
	}
	u := unpacker{in: bufio.NewReader(flate.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(body)))), room: limits.LiveTraceFixes}
	flags := u.number(0, 7)
	t := &Trace{Dated: flags&1 != 0, Plane: flags&2 != 0, Log: flags&4 != 0, Start: u.number(-1e15, 1e15), Name: u.text(2 * limits.TraceIDBytes)}
	ids := map[string]bool{}
	for tracks := u.number(1, limits.LiveUsers); tracks > 0 && !u.failed; tracks-- {
		track := Track{ID: u.text(limits.TraceIDBytes)}
		u.failed = u.failed || track.ID == "" || ids[track.ID]
		ids[track.ID] = true
		var last Fix
		for visits := u.number(1, u.room); visits > 0 && !u.failed; visits-- {
			track.Visits = append(track.Visits, u.visit(&last, t.Plane))
		}
		t.Tracks = append(t.Tracks, track)
	}
	if _, err := u.in.ReadByte(); u.failed || !errors.Is(err, io.EOF) {
		return nil, errDamaged
	}
	return t, nil
}

type unpacker struct {
	in *bufio.Reader
	// room is how many more fixes there may be.
	room   int64
	failed bool
}

func (u *unpacker) number(low, high int64) int64 {
	n, err := binary.ReadVarint(u.in)
	if err != nil || n < low || n > high {
		u.failed = true
		return 0
	}
	return n
}

func (u *unpacker) text(longest int64) string {
	text := make([]byte, u.number(0, longest))
	_, err := io.ReadFull(u.in, text)
	u.failed = u.failed || err != nil || !utf8.Valid(text)
	return string(text)
}

func (u *unpacker) visit(last *Fix, plane bool) Visit {
	visit := make(Visit, u.number(1, u.room))
	u.room -= int64(len(visit))
	for i := 0; i < len(visit) && !u.failed; i++ {
		last.Ms += u.number(0, longestMs-last.Ms)
		last.X += int32(u.number(math.MinInt32, math.MaxInt32))
		last.Y += int32(u.number(math.MinInt32, math.MaxInt32))
		visit[i] = *last
		u.failed = u.failed || !plane && !onGlobe([2]float64{float64(last.X) / perDegree, float64(last.Y) / perDegree})
	}
	return visit
}
