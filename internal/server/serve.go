package server

import (
	"context"
	"net"
	"net/http"
	"time"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/server/site"
)

// stopWait is how long requests in flight get when the server stops.
const stopWait = 5 * time.Second

// Serve answers on the listener until ctx ends, and returns when all requests,
// sockets and background tasks are over. It calls ready once routes are in place.
func Serve(ctx context.Context, listener net.Listener, s *site.Site, ready func()) error {
	life, end := context.WithCancel(ctx)
	defer s.Tasks.Wait()
	defer end()
	s.Life = life
	handler, err := Handler(s)
	if err != nil {
		return err
	}
	server := &http.Server{
		Handler:           handler,
		BaseContext:       func(net.Listener) context.Context { return life },
		ReadHeaderTimeout: limits.HeaderTime,
		ReadTimeout:       limits.RequestTime,
		IdleTimeout:       limits.Silence,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	ready()
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.Background(), stopWait)
	defer cancel()
	if server.Shutdown(grace) != nil {
		_ = server.Close()
	}
	return err
}
