package site

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/eualab/eualab/web/static"
)

// Policy is the content security policy of a page that these ancestors may frame, or "*" for any.
func (s *Site) Policy(ancestors string) string {
	code := "'self'"
	if !static.HasLeaflet() {
		code += " " + static.LeafletCDN
	}
	directives := []string{
		"default-src 'self'",
		"script-src " + code,
		"style-src " + code,
		strings.TrimSpace("img-src 'self' data: blob: " + tileSource(s.TileURL)),
		"object-src 'none'",
		"base-uri 'none'",
		"form-action 'self'",
	}
	// "frame-ancestors *" would exclude local files, such as slides.
	if ancestors != "*" {
		directives = append(directives, "frame-ancestors "+ancestors)
	}
	return strings.Join(directives, "; ")
}

// TrustsOrigin reports whether a request comes from one of the site's own
// pages, or from a program, which sends no origin.
func (s *Site) TrustsOrigin(r *http.Request) bool {
	from := r.Header.Get("Origin")
	if from == "" || strings.EqualFold(from, s.PublicURL) {
		return true
	}
	parsed, err := url.Parse(from)
	return err == nil && strings.EqualFold(parsed.Host, r.Host)
}
