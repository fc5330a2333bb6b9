package classroom

import (
	"crypto/rand"
	"crypto/sha256"
	"strings"
)

const (
	// codeAlphabet leaves out I, L, O, 0 and 1, which are misread from a projector.
	codeAlphabet = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"
	codeLength   = 6
)

func newCode() string {
	var code []byte
	for len(code) < codeLength {
		var draw [1]byte
		_, _ = rand.Read(draw[:]) // never fails
		if i := int(draw[0] % 32); i < len(codeAlphabet) {
			code = append(code, codeAlphabet[i])
		}
	}
	return string(code)
}

// tidyCode forgives case, spaces and hyphens.
func tidyCode(typed string) string {
	return strings.ToUpper(strings.Join(strings.Fields(strings.ReplaceAll(typed, "-", " ")), ""))
}

// newKey has 128 random bits, so a plain hash of it is safe to store.
func newKey() string { return rand.Text() }

func hash(key string) []byte {
	sum := sha256.Sum256([]byte(key))
	return sum[:]
}
