// Package live is the websocket behind the map. Each connection has its own
// scenario, which the page edits and the connection keeps solved.
package live

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"

	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"

	"github.com/eualab/eualab/internal/analysis/question"
	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/metrics"
	"github.com/eualab/eualab/internal/server/admission"
	"github.com/eualab/eualab/internal/solving/runner"
)

// Hub accepts connections.
type Hub struct {
	Runner    *runner.Runner
	Questions question.Set
	// Trusted says whether a request's origin may connect.
	Trusted func(*http.Request) bool
	// Refuse answers a request that does not become a connection.
	Refuse func(w http.ResponseWriter, status int, reason error)

	// Admission is shared with the site's requests.
	Admission *admission.Budget

	open, features atomic.Int64
	rationing      sync.Once
	ration         *rate.Limiter
}

// Serve runs one connection until the page leaves or ctx ends. Nothing that it started outlives it.
func (h *Hub) Serve(ctx context.Context, w http.ResponseWriter, r *http.Request) {
	upgrader := websocket.Upgrader{
		CheckOrigin: h.Trusted,
		Error:       func(w http.ResponseWriter, _ *http.Request, status int, reason error) { h.Refuse(w, status, reason) },
	}
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return
	}
	s := newSocket(conn)
	defer h.open.Add(-1)
	if h.open.Add(1) > limits.Connections {
		// A browser cannot read the status of a refused handshake, but it can read this.
		reason := fmt.Errorf("the server has reached its limit of %d open maps", limits.Connections)
		logRefusal(reason)
		s.close(websocket.CloseTryAgainLater, reason.Error())
		return
	}
	defer metrics.Connected()()
	newSession(h, s).run(ctx)
}

// hold counts more features on open maps, or fewer. Only growth is ever refused.
func (h *Hub) hold(more int) error {
	if h.features.Add(int64(more)) > limits.LiveFeatures && more > 0 {
		h.features.Add(int64(-more))
		return fmt.Errorf("the open maps on this server would hold more than %d users and servers together; try again when some are closed", limits.LiveFeatures)
	}
	return nil
}
