package server

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/eualab/eualab/internal/server/api"
	"github.com/eualab/eualab/internal/server/site"
)

// healthWait is how long the database may take to answer before it counts as failed.
const healthWait = 5 * time.Second

type health struct {
	Status string `json:"status" enum:"ok"`
}

func mountMonitoring(e *echo.Echo, s *site.Site) {
	e.HEAD("/healthz", getHealth(s))
	s.API.Add(e, api.Group{Name: "Hosting"},
		api.Route{
			Method: http.MethodGet, Path: "/healthz", Handler: getHealth(s),
			Summary: "Checks the server and its database; 503 if that fails", Gives: health{},
		},
		api.Route{
			Method: http.MethodGet, Path: "/metrics", Handler: getMetrics(s),
			Summary: "Prometheus metrics, by default for this machine only", Gives: api.Media{Type: "text/plain"},
		},
	)
}

func getHealth(s *site.Site) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx, cancel := context.WithTimeout(c.Request().Context(), healthWait)
		defer cancel()
		c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
		if err := s.DB.Check(ctx); err != nil {
			slog.Error("the database failed its check", "error", err)
			return site.Refuse(http.StatusServiceUnavailable, errors.New("the database cannot be used; the server's log says why"))
		}
		return c.JSON(http.StatusOK, health{"ok"})
	}
}

func getMetrics(s *site.Site) echo.HandlerFunc {
	serve := echo.WrapHandler(promhttp.HandlerFor(prometheus.DefaultGatherer, promhttp.HandlerOpts{DisableCompression: true}))
	return func(c echo.Context) error {
		if !s.PublicMetrics && !fromThisMachine(c.Request()) {
			return site.Refuse(http.StatusForbidden,
				errors.New("metrics are for direct requests from the server's own machine; --public-metrics opens them to all"))
		}
		return serve(c)
	}
}

// fromThisMachine tells a local client from a local proxy, which connects from loopback on anybody's
// behalf. A proxy shows in a forwarding header, in the public host name, or in nginx's default HTTP/1.0.
func fromThisMachine(r *http.Request) bool {
	forwarding := []string{"Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-Ip"}
	forwarded := slices.ContainsFunc(forwarding, func(header string) bool { return r.Header[header] != nil })
	return !forwarded && r.ProtoAtLeast(1, 1) && isLoopback(r.RemoteAddr) && isLoopback(r.Host)
}

func isLoopback(hostPort string) bool {
	host := (&url.URL{Host: hostPort}).Hostname()
	address, err := netip.ParseAddr(host)
	return host == "localhost" || err == nil && address.IsLoopback()
}
