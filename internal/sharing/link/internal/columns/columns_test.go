package columns

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func roundTrip(t *testing.T, text string) {
	t.Helper()
	var want bytes.Buffer
	invalid := json.Compact(&want, []byte(text))
	plan, bits, err := Encode([]byte(text))
	if (err == nil) != (invalid == nil) {
		t.Fatalf("Encode(%.200s): %v", text, err)
	} else if err != nil {
		return
	}
	if got, err := Decode(plan, bits, want.Len()); err != nil || !bytes.Equal(got, want.Bytes()) {
		t.Fatalf("%.300s came back as %.300s, %v", text, got, err)
	}
}

func array(count int, cell func(int) string) string {
	cells := make([]string, count)
	for i := range cells {
		cells[i] = cell(i)
	}
	return "[" + strings.Join(cells, ",") + "]"
}

var awkward = strings.Fields(`0 -0 -0.0 1.50 1e9 5e-324 -0.000001 0.30000000000000004 999999999999999999 -999999999999999999
	9223372036854775808 123.4567890123456 "" "7" "007" "u1" "a\\" "\"]:,{1" "\u0000" "\u0031" "é塔9" true null {} [] [[]] {"":{"a:":1}}`)

// maker returns a source of cells that resemble each other, as a scenario's features do.
func maker(random *rand.Rand, depth int) func(int) string {
	kind := random.IntN(8)
	if depth > 3 {
		kind %= 4
	}
	switch kind {
	case 0:
		return func(int) string { return awkward[random.IntN(len(awkward))] }
	case 1:
		return func(i int) string { return fmt.Sprintf(`"u%d"`, i+random.IntN(30)/29) }
	case 2, 3:
		spread, unit := 1+random.Int64N(1<<random.IntN(50)), float64(int64(1)<<random.IntN(12))
		return func(int) string { return fmt.Sprint(float64(random.Int64N(spread)-spread/3) / unit) }
	}
	a, b := maker(random, depth+1), maker(random, depth+1)
	switch kind {
	case 4:
		return func(i int) string { return `{"a": ` + a(i) + `, "b":` + b(i) + "}" }
	case 5:
		return func(i int) string { return "[" + a(i) + "," + b(i) + "]" }
	case 6:
		return func(int) string { return array(random.IntN(12), a) }
	}
	return func(i int) string { return []func(int) string{a, b}[random.IntN(2)](i) }
}

func TestAnyJSONComesBackByteForByte(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		roundTrip(t, array(random.IntN(120), maker(random, 0)))
	}
}

func TestEncodeStaysWithinTheDecodersBounds(t *testing.T) {
	roundTrip(t, strings.Repeat("[", 900)+"1"+strings.Repeat("]", 900))
	wide := array(maxColumns+10, func(i int) string { return fmt.Sprintf(`"k%d":%[1]d`, i) })
	roundTrip(t, "{"+wide[1:len(wide)-1]+"}")
}

func TestHostilePlans(t *testing.T) {
	const endless = "\x05\x01\x00\xfe\xff\xff\xff\xff\x7f" // a list of 2^41 elements
	for name, c := range map[string]struct {
		plan string
		want error
	}{
		"endless list":        {endless + "\x03\x01x", ErrTooLarge},
		"endless empty cells": {endless + "\x03\x00", ErrMalformed},
		"too deep":            {strings.Repeat("\x03\x01\x00", 40) + "\x03\x01x", ErrMalformed},
		"missing bits":        {"\x02\x00\x05\x08\x00", ErrMalformed},
		"choice of nothing":   {"\x04\x00\x01\x00\x00", ErrMalformed},
		"left over":           {"\x03\x01xx", ErrMalformed},
	} {
		if _, err := Decode([]byte(c.plan), nil, 1<<16); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v; want %v", name, err, c.want)
		}
	}
}

func FuzzRoundTrip(f *testing.F) {
	f.Add(array(3*len(awkward), func(i int) string { return awkward[i%len(awkward)] }))
	f.Add(array(60, func(i int) string { return fmt.Sprintf(`{"id":"u%d","at":[%d.5,-3]}`, i, i*i) }))
	f.Fuzz(roundTrip)
}

func FuzzDecode(f *testing.F) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 12 {
		plan, bits, _ := Encode([]byte(array(50, maker(random, 2))))
		f.Add(plan, bits)
	}
	f.Fuzz(func(t *testing.T, plan, bits []byte) {
		const limit = 1 << 16
		if text, err := Decode(plan, bits, limit); err == nil && (len(text) == 0 || len(text) > limit) {
			t.Errorf("accepted a text of %d bytes", len(text))
		}
	})
}
