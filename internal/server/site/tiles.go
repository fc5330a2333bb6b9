package site

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	placeholder = regexp.MustCompile(`\{ *([^{}]*?)\}`)
	// tileAddress takes a template apart into its scheme, host and port.
	tileAddress = regexp.MustCompile(`^(https?)://(?:[^/?#@]*@)?([\pL\w.{}-]+|\[[[:xdigit:]:.]+\])(:\d+)?(?:[/?]|$)`)
	// policyHost is the grammar of a host in a content security policy.
	policyHost = regexp.MustCompile(`^(\*\.)?[a-zA-Z0-9-]+(\.[a-zA-Z0-9-]+)*$`)
)

// CheckTiles reports why Leaflet could not use a basemap's template. It throws on a placeholder that it cannot fill.
func CheckTiles(template string) error {
	var names []string
	for _, match := range placeholder.FindAllStringSubmatch(template, -1) {
		if !slices.Contains([]string{"z", "x", "y", "-y", "s", "r"}, match[1]) {
			return fmt.Errorf("write the value of %s in its place, as only {z}, {x}, {y}, {-y}, {s} and {r} are filled in", match[0])
		}
		names = append(names, strings.TrimPrefix(match[1], "-"))
	}
	if !tileAddress.MatchString(template) || !slices.Contains(names, "z") || !slices.Contains(names, "x") || !slices.Contains(names, "y") {
		return errors.New("it must be none, or a URL with {z}, {x} and {y}")
	}
	return nil
}

// tileSource is the narrowest source of a content security policy that admits all of a template's
// tiles. A policy's * stands only for whole labels at the start of a host.
func tileSource(template string) string {
	parts := tileAddress.FindStringSubmatch(template)
	if parts == nil {
		return ""
	}
	scheme, host, port := parts[1], parts[2], parts[3]
	if last := strings.LastIndex(host, "}"); last >= 0 {
		_, domain, _ := strings.Cut(host[last:], ".")
		host = "*." + domain
	}
	if !policyHost.MatchString(host) {
		return scheme + ":"
	}
	return scheme + "://" + host + port
}
