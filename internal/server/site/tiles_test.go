package site

import (
	"strings"
	"testing"
)

func TestThePolicyAdmitsEveryTile(t *testing.T) {
	for host, want := range map[string]string{
		"https://tiles.example":              "https://tiles.example",
		"https://{s}.tiles.example":          "https://*.tiles.example",
		"https://basemaps-{s}.tiles.example": "https://*.tiles.example",
		"https://eu.{s}1.tiles.example":      "https://*.tiles.example",
		"http://me:pw@tiles.example:8000":    "http://tiles.example:8000",
		// A policy cannot name these hosts.
		"http://tiles-{s}":   "http:",
		"http://[::1]:8000":  "http:",
		"https://my_tiles.x": "https:",
	} {
		template := host + "/{z}/{x}/{-y}{r}.png?key=abc"
		policy := (&Site{TileURL: template}).Policy("*")
		if err := CheckTiles(template); err != nil || !strings.Contains(policy, " "+want+";") {
			t.Errorf("%s: %v; %q lacks %s", host, err, policy, want)
		}
	}
}

func TestTemplatesThatLeafletCannotUseAreRefused(t *testing.T) {
	for template, want := range map[string]string{
		"https://tiles.example/{z}/{x}/{y}.png?key={apikey}": "write the value of {apikey}",
		"https://tiles.example/{Z}/{x}/{y}.png":              "write the value of {Z}",
		"https://tiles.example/{z}/{x}.png":                  "a URL with {z}, {x} and {y}",
		"tiles.example/{z}/{x}/{y}.png":                      "a URL with",
		"https://a.example; script-src */{z}/{x}/{y}":        "a URL with",
	} {
		if err := CheckTiles(template); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", template, err, want)
		}
	}
}
