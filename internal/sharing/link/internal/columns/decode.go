package columns

import (
	"bytes"
	"encoding/binary"
	"errors"
)

var (
	// ErrMalformed means that Encode did not make the input.
	ErrMalformed = errors.New("its columns do not fit together")
	// ErrTooLarge means that the text would exceed the limit.
	ErrTooLarge = errors.New("it unpacks to too much")
)

// Decode gives back the text, which may have up to limit bytes. The input may be hostile.
func Decode(plan, bits []byte, limit int) ([]byte, error) {
	d := decoder{plan: plan, bits: bits, limit: limit}
	root := d.column(0)
	if len(d.plan) > 0 {
		d.fail(ErrMalformed)
	}
	if d.emit(root); d.err != nil {
		return nil, d.err
	}
	return d.out, nil
}

// column appends its next cell to the output. No cell is empty, so the limit on output also bounds time.
type column func()

type decoder struct {
	plan, bits, out          []byte
	bitCount, columns, limit int
	// err is the first failure. After it, reading gives zeros and nothing is emitted.
	err error
}

func (d *decoder) fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

func (d *decoder) emit(next column) {
	if d.err == nil {
		next()
	}
	if len(d.out) > d.limit {
		d.fail(ErrTooLarge)
	}
}

func (d *decoder) column(depth int) column {
	if d.columns++; depth <= maxDepth && d.columns <= maxColumns {
		switch d.uint(&d.plan, listKind) {
		case textKind:
			return d.text()
		case numberKind:
			decimals, next := d.uint(&d.plan, maxDecimals), d.ints()
			return func() { d.out = appendDecimal(d.out, next(), decimals) }
		case templateKind:
			return d.template(depth)
		case choiceKind:
			return d.choice(depth)
		case listKind:
			return d.list(depth)
		}
	}
	d.fail(ErrMalformed)
	return nil
}

func (d *decoder) text() column {
	rest := d.string()
	return func() {
		var cell []byte
		if cell, rest, _ = bytes.Cut(rest, []byte{'\n'}); len(cell) == 0 {
			d.fail(ErrMalformed)
		}
		d.out = append(d.out, cell...)
	}
}

func (d *decoder) inner(count, depth int) (columns []column) {
	for len(columns) < count && d.err == nil {
		columns = append(columns, d.column(depth+1))
	}
	return columns
}

func (d *decoder) template(depth int) column {
	pattern := d.string()
	if len(pattern) == 0 {
		d.fail(ErrMalformed)
	}
	holes := d.inner(bytes.Count(pattern, []byte(hole)), depth)
	literals := bytes.SplitN(pattern, []byte(hole), len(holes)+1)
	return func() {
		for i := 0; i < len(holes) && d.err == nil; i++ {
			d.out = append(d.out, literals[i]...)
			d.emit(holes[i])
		}
		d.out = append(d.out, literals[len(holes)]...)
	}
}

func (d *decoder) choice(depth int) column {
	count, next := d.uint(&d.plan, maxColumns), d.ints()
	options := d.inner(count, depth)
	return func() {
		if place := next(); place >= 0 && place < int64(len(options)) {
			d.emit(options[place])
		} else {
			d.fail(ErrMalformed)
		}
	}
}

func (d *decoder) list(depth int) column {
	next, elements := d.ints(), d.column(depth+1)
	return func() {
		d.out = append(d.out, '[')
		for i, length := int64(0), next(); i < length && d.err == nil; i++ {
			if i > 0 {
				d.out = append(d.out, ',')
			}
			d.emit(elements)
		}
		d.out = append(d.out, ']')
	}
}

func (d *decoder) uint(from *[]byte, most int) int {
	value, size := binary.Uvarint(*from)
	if size <= 0 || value > uint64(most) {
		d.fail(ErrMalformed)
		return 0
	}
	*from = (*from)[size:]
	return int(value)
}

func (d *decoder) int(from *[]byte) int64 {
	value, size := binary.Varint(*from)
	if size <= 0 {
		d.fail(ErrMalformed)
		return 0
	}
	*from = (*from)[size:]
	return value
}

func (d *decoder) string() (text []byte) {
	length := d.uint(&d.plan, len(d.plan))
	if length > len(d.plan) {
		d.fail(ErrMalformed)
		return nil
	}
	text, d.plan = d.plan[:length], d.plan[length:]
	return text
}
