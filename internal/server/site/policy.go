package site

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/eualab/eualab/web/static"
)

// Policy is the content security policy of a page that these ancestors may frame.
func (s *Site) Policy(ancestors string) string {
	code := "'self'"
	if !static.HasLeaflet() {
		code += " " + static.LeafletCDN
	}
	return strings.Join([]string{
		"default-src 'self'",
		"script-src " + code,
		"style-src " + code,
		strings.TrimSpace("img-src 'self' data: blob: " + origin(strings.Replace(s.TileURL, "{s}", "*", 1))),
		"object-src 'none'",
		"base-uri 'none'",
		"form-action 'self'",
		"frame-ancestors " + ancestors,
	}, "; ")
}

// TrustsOrigin reports whether a request comes from one of the site's own
// pages, or from a program, which sends no origin.
func (s *Site) TrustsOrigin(r *http.Request) bool {
	from := r.Header.Get("Origin")
	if from == "" || strings.EqualFold(from, origin(s.PublicURL)) {
		return true
	}
	parsed, err := url.Parse(from)
	return err == nil && strings.EqualFold(parsed.Host, r.Host)
}

// origin is the scheme and host of an address or a template of one.
func origin(address string) string {
	scheme, rest, absolute := strings.Cut(address, "://")
	if !absolute {
		return ""
	}
	host, _, _ := strings.Cut(rest, "/")
	return scheme + "://" + host
}
