// Package static holds the page's modules and styles, embedded as they are.
package static

import (
	"embed"
	"io/fs"
)

// Files are served under /static. The pattern "*" takes in vendor/, which is
// there after an npm build and missing after a plain go install.
//
//go:embed *
var Files embed.FS

// LeafletCDN is where browsers get Leaflet from when the build has no copy.
const LeafletCDN = "https://unpkg.com/leaflet@1.9.4/dist/"

// The hashes of Leaflet 1.9.4's files, which browsers check whichever copy they load.
const (
	LeafletScriptHash = "sha256-20nQCchB9co0qIjJZRGuk2/Z9VM+kNiyxNV1lvTlZBo="
	LeafletStyleHash  = "sha256-p4NxAoJBhIIN+hmNHrzRCf9tD/miZyoHS5obTRR9BMY="
)

// HasLeaflet reports whether Leaflet is embedded.
func HasLeaflet() bool {
	_, err := fs.Stat(Files, "vendor/leaflet/leaflet.js")
	return err == nil
}

// LeafletURL is the address of one of Leaflet's files.
func LeafletURL(name string) string {
	if HasLeaflet() {
		return "/static/vendor/leaflet/" + name
	}
	return LeafletCDN + name
}
