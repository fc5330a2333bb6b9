package link

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/sharing/link/internal/columns"
)

var errTooLarge = fmt.Errorf("a self-contained link holds up to %d MB of scenario, and this one has more; use a short link", limits.LinkUnpackedBytes>>20)

// compress gives the length of the columns' bits, those bits, and their plan deflated.
func compress(c Content) ([]byte, error) {
	text := fmt.Appendf(nil, `{"scenario":%s`, c.Scenario)
	if len(c.State) > 0 {
		text = fmt.Appendf(text, `,"state":%s`, c.State)
	}
	if text = append(text, '}'); len(text) > limits.LinkUnpackedBytes {
		return nil, errTooLarge
	}
	plan, bits, err := columns.Encode(text)
	if err != nil {
		return nil, err
	}
	if len(plan) > limits.LinkUnpackedBytes {
		return nil, errTooLarge
	}
	return join(plan, bits)
}

func join(plan, bits []byte) ([]byte, error) {
	packed := bytes.NewBuffer(append(binary.AppendUvarint(nil, uint64(len(bits))), bits...))
	deflater, err := flate.NewWriterDict(packed, flate.BestCompression, []byte(dictionary))
	if err != nil {
		return nil, err
	}
	_, err = deflater.Write(plan)
	err = errors.Join(err, deflater.Close())
	return packed.Bytes(), err
}

func expand(packed []byte) ([]byte, error) {
	length, size := binary.Uvarint(packed)
	if size <= 0 || length > uint64(len(packed)-size) {
		return nil, damaged("its parts do not add up")
	}
	bits, deflated := packed[size:][:length], packed[size:][length:]
	plan, err := io.ReadAll(io.LimitReader(flate.NewReaderDict(bytes.NewReader(deflated), []byte(dictionary)), limits.LinkUnpackedBytes+1))
	if err != nil {
		return nil, damaged("it does not decompress")
	}
	if len(plan) > limits.LinkUnpackedBytes {
		return nil, errTooLarge
	}
	text, err := columns.Decode(plan, bits, limits.LinkUnpackedBytes)
	if errors.Is(err, columns.ErrTooLarge) {
		return nil, errTooLarge
	} else if err != nil {
		return nil, damaged(err.Error())
	}
	return text, nil
}
