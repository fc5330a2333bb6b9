// Package melbourne embeds the dataset's manifest for EUA Lab's own use. It is
// here because Go embeds only files beside the source, and is no public API.
package melbourne

import _ "embed" // for the manifest

// Manifest is the text of manifest.json.
//
//go:embed manifest.json
var Manifest string
