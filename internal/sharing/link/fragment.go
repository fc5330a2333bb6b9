package link

import (
	"encoding/base64"
	"errors"
	"fmt"
	"hash/crc32"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"github.com/eualab/eualab/internal/base/limits"
)

// A fragment is s=VERSION.LENGTH.BODY. The length tells a cut-off link from a
// damaged one. The body is base64url, then its CRC-32 in hexadecimal, so that
// it never ends in a sign that a chat program would leave out of the link.
const (
	fragmentVersion = 1
	checksumLength  = 8
)

var (
	fragmentVersionPattern = regexp.MustCompile(`^s=(\d{1,6})\.`)
	fragmentHeadPattern    = regexp.MustCompile(`^s=1\.(\d{1,9})\.`)
	cutHeadPattern         = regexp.MustCompile(`^(s(=(\d+(\.\d*)?)?)?)?$`)
	// Quoted and wrapped mail adds white space and >. A shortened link ends in an ellipsis.
	wrapping = regexp.MustCompile(`[\s>]+|(…|\.\.\.)$`)
)

const askAgain = "ask the sender for it again, or for a short link"

// Pack returns the URL fragment, without its #, that holds the content.
func Pack(c Content) (string, error) {
	if size := traceBytes(c.State); size > limits.LinkTextBytes {
		return "", fmt.Errorf("the recorded movement takes %.1f MB, and a self-contained link holds %d MB; use a short link", float64(size)/(1<<20), limits.LinkTextBytes>>20)
	}
	packed, err := compress(c)
	if err != nil {
		return "", err
	}
	fragment := wrap(packed)
	if len(fragment) > limits.LinkTextBytes {
		return "", fmt.Errorf("a self-contained link would have %d characters, and the limit is %d; use a short link", len(fragment), limits.LinkTextBytes)
	}
	return fragment, nil
}

func wrap(packed []byte) string {
	data := base64.RawURLEncoding.EncodeToString(packed)
	return fmt.Sprintf("s=%d.%d.%s%s", fragmentVersion, len(data)+checksumLength, data, checksum(data))
}

func checksum(data string) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(data))) }

// Unpack reads a self-contained link, or its fragment alone. It overlooks line
// breaks within the link and punctuation after it.
func Unpack(address string, reserve Reserve) (Content, error) {
	packed, err := unwrap(address)
	if err != nil {
		return Content{}, err
	}
	text, err := expand(packed)
	if err == nil {
		err = reserve.take(len(text))
	}
	if err != nil {
		return Content{}, err
	}
	c, err := Parse(text)
	if err != nil {
		return Content{}, fmt.Errorf("this link cannot be opened: %w", err)
	}
	return c, nil
}

func unwrap(address string) ([]byte, error) {
	if _, fragment, whole := strings.Cut(address, "#"); whole {
		address = fragment
	}
	if plain, err := url.PathUnescape(address); err == nil {
		address = plain
	}
	fragment := wrapping.ReplaceAllString(address, "")
	if version := fragmentVersionPattern.FindStringSubmatch(fragment); version != nil {
		if number, _ := strconv.Atoi(version[1]); number > fragmentVersion {
			return nil, fmt.Errorf("this link has format version %d, and this release reads up to %d; update EUA Lab", number, fragmentVersion)
		}
	}
	head := fragmentHeadPattern.FindStringSubmatch(fragment)
	if cutHeadPattern.MatchString(fragment) {
		return nil, errors.New("this link was cut off at its very start; " + askAgain)
	} else if head == nil {
		return nil, damaged("it does not begin as a self-contained link does")
	}
	length, _ := strconv.Atoi(head[1])
	body := fragment[len(head[0]):]
	switch {
	case length < checksumLength || length > limits.LinkTextBytes:
		return nil, damaged("its length is impossible")
	case len(body) < length:
		return nil, fmt.Errorf("this link was cut off: %d of its %d characters after the # arrived; %s", len(fragment), len(head[0])+length, askAgain)
	}
	data := body[:length-checksumLength]
	packed, err := base64.RawURLEncoding.DecodeString(data)
	if err != nil || checksum(data) != body[len(data):length] {
		return nil, damaged("some of its characters were changed")
	}
	return packed, nil
}

func damaged(how string) error { return fmt.Errorf("this link is damaged: %s; %s", how, askAgain) }
