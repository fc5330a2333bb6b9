package dataset

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"os"
	"path/filepath"

	melbourne "github.com/eualab/eualab/data/melbourne-cbd"
)

// manifest pins one version of the dataset.
type manifest struct {
	Repository, Commit string
	Credit             string
	Towers, Users      pinnedFile
}

type pinnedFile struct {
	Path   string
	SHA256 string
	Rows   int
}

// contents are the bytes of the towers' file and the users' file.
type contents [2][]byte

func pinned() manifest {
	var m manifest
	if err := json.Unmarshal([]byte(melbourne.Manifest), &m); err != nil {
		panic("the embedded manifest is broken: " + err.Error())
	}
	return m
}

func (m manifest) files() [2]pinnedFile { return [2]pinnedFile{m.Towers, m.Users} }

func (m manifest) matches(c contents) bool { return m.Towers.matches(c[0]) && m.Users.matches(c[1]) }

func (m manifest) read(dir string) (c contents, err error) {
	for i, file := range m.files() {
		if c[i], err = os.ReadFile(file.in(dir)); err != nil {
			return contents{}, err
		}
	}
	return c, nil
}

func (f pinnedFile) in(dir string) string { return filepath.Join(dir, filepath.FromSlash(f.Path)) }

func (f pinnedFile) matches(content []byte) bool {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:]) == f.SHA256
}
