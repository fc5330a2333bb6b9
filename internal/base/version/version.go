// Package version tells which build is running.
package version

import "runtime/debug"

// stamp is set by the linker in release archives.
var stamp string

// String returns the release's version, else the module's, else "devel".
func String() string {
	if stamp != "" {
		return stamp
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
