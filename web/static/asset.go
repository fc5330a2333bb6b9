package static

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"
)

// Prefix is the path under which assets are served.
const Prefix = "/static/"

// mediaTypes are the kinds of file that are served. They are fixed here because
// Windows takes them from its registry, where .js may be text/plain.
var mediaTypes = map[string]string{
	".js":   "text/javascript; charset=utf-8",
	".mjs":  "text/javascript; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".py":   "text/plain; charset=utf-8",
	".json": "application/json",
	".svg":  "image/svg+xml",
	".wasm": "application/wasm",
	".zip":  "application/zip",
}

// Asset is a file ready to be served.
type Asset struct {
	MediaType string
	Gzipped   []byte
	// Digest changes with the content.
	Digest string
	// Fingerprinted says that its name changes with the content too.
	Fingerprinted bool
}

func newAsset(name string, content []byte) *Asset {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(content) // a buffer takes everything
	_ = w.Close()
	digest := sha256.Sum256(content)
	return &Asset{MediaType: mediaTypes[path.Ext(name)], Gzipped: bytes.Clone(packed.Bytes()), Digest: fmt.Sprintf("%x", digest[:8])}
}

// files and bundles hold what has been asked for, by name.
var files, bundles sync.Map

// memo makes each value once, unless it must be fresh.
func memo[T any](cache *sync.Map, name string, fresh bool, create func() (T, error)) (T, error) {
	if fresh {
		cache.Delete(name)
	}
	get, _ := cache.LoadOrStore(name, sync.OnceValues(create))
	return get.(func() (T, error))()
}

// Find returns the asset at a path below [Prefix], or [fs.ErrNotExist].
func Find(name string) (*Asset, error) {
	if rest, built := strings.CutPrefix(name, builtFolder); built {
		page, file, _ := strings.Cut(rest, "/")
		bundle, err := bundleOf(page, false)
		if err != nil {
			return nil, err
		}
		if asset := bundle.assets[file]; asset != nil {
			return asset, nil
		}
		return nil, fs.ErrNotExist
	}
	if mediaTypes[path.Ext(name)] == "" || !exists(name) {
		return nil, fs.ErrNotExist
	}
	return memo(&files, name, developing && !strings.HasPrefix(name, "vendor/"), func() (*Asset, error) {
		content, err := fs.ReadFile(Files, name)
		return newAsset(name, content), err
	})
}

// URL is a file's address with its digest as "v", under which browsers may keep it for ever.
func URL(name string) string {
	asset, err := Find(name)
	if err != nil {
		return Prefix + name
	}
	return Prefix + name + "?v=" + asset.Digest
}
