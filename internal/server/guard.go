package server

import (
	"errors"
	"io"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/site"
	"github.com/eualab/eualab/internal/solving/runner"
)

// guard applies what holds for every request: headers, origin, size, pace, and surviving a panic.
func guard(s *site.Site) echo.MiddlewareFunc {
	policy := s.Policy("'none'")
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) (err error) {
			defer runner.Recover(c.Path(), &err)
			request, response := c.Request(), c.Response()
			response.Header().Set(echo.HeaderContentSecurityPolicy, policy)
			response.Header().Set(echo.HeaderXContentTypeOptions, "nosniff")
			// Tile servers need the origin; a teacher's secret link must not leave with it.
			response.Header().Set(echo.HeaderReferrerPolicy, "strict-origin")

			if request.Method != http.MethodGet && request.Method != http.MethodHead && !s.TrustsOrigin(request) {
				return site.Refuse(http.StatusForbidden,
					errors.New("this request comes from another site's page; behind a proxy, start the server with --public-url"))
			}
			if request.ContentLength > limits.RequestBytes {
				return site.BadRequest(&http.MaxBytesError{Limit: limits.RequestBytes})
			}
			claim := s.Claim(c)
			defer claim.Release()
			request.Body = http.MaxBytesReader(response.Writer, io.NopCloser(claim.Reader(request.Body)), limits.RequestBytes)
			response.Writer = pacedWriter{response.Writer}
			return next(c)
		}
	}
}

// pacedWriter gives each write a deadline. One deadline for the whole reply would cut off long solves and event streams.
type pacedWriter struct{ http.ResponseWriter }

func (w pacedWriter) Write(data []byte) (int, error) {
	_ = http.NewResponseController(w.ResponseWriter).SetWriteDeadline(time.Now().Add(limits.WriteTime))
	return w.ResponseWriter.Write(data)
}

func (w pacedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// clientAddress believes forwarded headers only from a proxy on this machine, and only when told of one.
func clientAddress(s *site.Site) echo.IPExtractor {
	if s.PublicURL == "" {
		return echo.ExtractIPDirect()
	}
	return echo.ExtractIPFromXFFHeader(echo.TrustLoopback(true), echo.TrustLinkLocal(false), echo.TrustPrivateNet(false))
}
