// Package static holds the pages' modules and styles, and makes of them what browsers load.
package static

import (
	"embed"
	"io/fs"
	"os"
)

// The pattern "*" takes in vendor/, which is there after an npm build and missing after a plain go install.
//
//go:embed *
var embedded embed.FS

// Files are the sources, as they are.
var Files fs.FS = embedded

// developing is set by [Develop].
var developing bool

// Develop reads the sources from a folder, anew for each page and unminified. Call it before serving.
func Develop(dir string) { Files, developing = os.DirFS(dir), true }

// LeafletCDN is where browsers get Leaflet from when the build has no copy.
const LeafletCDN = "https://unpkg.com/leaflet@1.9.4/dist/"

// The hashes of Leaflet 1.9.4's files, which browsers check whichever copy they load.
const (
	LeafletScriptHash = "sha256-20nQCchB9co0qIjJZRGuk2/Z9VM+kNiyxNV1lvTlZBo="
	LeafletStyleHash  = "sha256-p4NxAoJBhIIN+hmNHrzRCf9tD/miZyoHS5obTRR9BMY="
)

// HasLeaflet reports whether Leaflet is embedded.
func HasLeaflet() bool { return exists("vendor/leaflet/leaflet.js") }

// LeafletURL is the address of one of Leaflet's files.
func LeafletURL(name string) string {
	if HasLeaflet() {
		return URL("vendor/leaflet/" + name)
	}
	return LeafletCDN + name
}

func exists(name string) bool {
	_, err := fs.Stat(Files, name)
	return err == nil
}
