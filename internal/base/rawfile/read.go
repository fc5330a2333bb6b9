// Package rawfile turns a file as people save it into plain UTF-8 of a bounded size.
package rawfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
)

// Read returns all of r, unpacked if it is gzip. It refuses more than limit
// bytes, packed or unpacked.
func Read(r io.Reader, limit int) ([]byte, error) {
	data, err := ReadPacked(r, limit)
	if err != nil {
		return nil, err
	}
	return Unpack(data, limit)
}

// ReadPacked returns all of r as it is, or refuses more than limit bytes.
func ReadPacked(r io.Reader, limit int) ([]byte, error) {
	tooLarge := fmt.Errorf("the file is larger than %s, which is the limit", Size(limit))
	size := knownSize(r)
	if size > int64(limit) {
		return nil, tooLarge
	}
	// Pieces, joined at the end, keep an endless stream from taking more than the limit.
	var pieces [][]byte
	for total, next := 0, int(size)+bytes.MinRead; ; next = min(2*next, 4<<20) {
		piece, err := fill(r, make([]byte, next))
		pieces = append(pieces, piece)
		switch total += len(piece); {
		case total > limit:
			return nil, tooLarge
		case errors.Is(err, io.EOF) && len(pieces) == 1:
			return piece, nil
		case errors.Is(err, io.EOF):
			return bytes.Join(pieces, nil), nil
		case err != nil:
			return nil, err
		}
	}
}

// fill differs from io.ReadFull in telling the end of a file from a connection that broke.
func fill(r io.Reader, buffer []byte) (filled []byte, err error) {
	n := 0
	for n < len(buffer) && err == nil {
		var more int
		more, err = r.Read(buffer[n:])
		n += more
	}
	return buffer[:n], err
}

// knownSize is 0 for a stream.
func knownSize(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case fs.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

func isGzip(data []byte) bool { return bytes.HasPrefix(data, []byte{0x1f, 0x8b}) }

// UnpackedSize measures what [Unpack] would make of gzip, and keeps nothing. It is 0 for other data.
func UnpackedSize(data []byte, limit int) (int, error) {
	if !isGzip(data) {
		return 0, nil
	}
	size, err := gunzip(io.Discard, data, limit)
	if err != nil {
		return 0, fmt.Errorf("the gzip file is damaged or cut short (%w)", err)
	}
	if size > int64(limit) {
		return 0, fmt.Errorf("the file unpacks to more than %s, which is the limit", Size(limit))
	}
	return int(size), nil
}

// Unpack undoes gzip and passes anything else through. It measures first, so refusing takes no memory.
func Unpack(data []byte, limit int) ([]byte, error) {
	if !isGzip(data) {
		return data, nil
	}
	size, err := UnpackedSize(data, limit)
	if err != nil {
		return nil, err
	}
	out := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := gunzip(out, data, limit); err != nil {
		return nil, err
	}
	if isGzip(out.Bytes()) {
		return nil, errors.New("the file was gzipped twice; unpack it once first")
	}
	return out.Bytes(), nil
}

func gunzip(to io.Writer, data []byte, limit int) (int64, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return 0, err
	}
	return io.Copy(to, io.LimitReader(r, int64(limit)+1))
}

// Size words a number of bytes.
func Size(bytes int) string {
	if bytes < 1<<20 {
		return fmt.Sprintf("%d bytes", bytes)
	}
	return fmt.Sprintf("%d MB", bytes>>20)
}
