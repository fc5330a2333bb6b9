package live

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"sync"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/time/rate"

	"github.com/eualab/eualab/internal/base/limits"
	"github.com/eualab/eualab/internal/base/metrics"
	"github.com/eualab/eualab/internal/server/admission"
)

const closeWait = time.Second

// A benchmark lifts this.
var messageRate rate.Limit = limits.MessagesPerSecond

// socket is a websocket with limits, deadlines and one writer at a time.
type socket struct {
	conn    *websocket.Conn
	allowed *rate.Limiter
	writing sync.Mutex
}

func newSocket(conn *websocket.Conn) *socket {
	s := &socket{conn: conn, allowed: rate.NewLimiter(messageRate, limits.MessageBurst)}
	conn.SetPongHandler(func(string) error { return s.expectMore() })
	return s
}

func (s *socket) expectMore() error { return s.conn.SetReadDeadline(time.Now().Add(limits.Silence)) }

// receive returns the next message. After an error the connection is over.
func (s *socket) receive(claim *admission.Claim) ([]byte, error) {
	if err := s.expectMore(); err != nil {
		return nil, err
	}
	_, reader, err := s.conn.NextReader()
	if err != nil {
		return nil, err
	}
	if !s.allowed.Allow() {
		return nil, s.refuse(websocket.ClosePolicyViolation, fmt.Errorf("more than %d messages a second", limits.MessagesPerSecond))
	}
	data, err := io.ReadAll(claim.Reader(io.LimitReader(reader, limits.RequestBytes+1)))
	if errors.Is(err, admission.ErrBusy) {
		return nil, s.refuse(websocket.CloseTryAgainLater, err)
	}
	if len(data) > limits.RequestBytes {
		return nil, s.refuse(websocket.CloseMessageTooBig, fmt.Errorf("a message is larger than %d MB", limits.RequestBytes>>20))
	}
	return data, err
}

// refuse says why the connection ends, and reads on for a moment: closing with
// unread data resets the connection, and the reason would be lost.
func (s *socket) refuse(code int, reason error) error {
	logRefusal(reason)
	s.sayGoodbye(code, reason.Error())
	_ = s.conn.SetReadDeadline(time.Now().Add(closeWait))
	_, _ = io.Copy(io.Discard, s.conn.NetConn())
	return reason
}

// logRefusal records a connection that passed a limit. Its reason is in our own words.
func logRefusal(reason error) {
	metrics.Refused("socket_limit")
	slog.Warn("connection refused", "reason", reason)
}

// causeOfEnd leaves out the client's text and address.
func causeOfEnd(err error) string {
	if closed, ok := errors.AsType[*websocket.CloseError](err); ok {
		return fmt.Sprint("closed with code ", closed.Code)
	}
	if network, ok := errors.AsType[*net.OpError](err); ok {
		err = network.Err
	}
	return err.Error()
}

// send writes a message. A peer that does not take it in time is disconnected.
func (s *socket) send(message any) error {
	data, err := json.Marshal(message)
	if err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	_ = s.conn.SetWriteDeadline(time.Now().Add(limits.WriteTime))
	if err := s.conn.WriteMessage(websocket.TextMessage, data); err != nil {
		slog.Debug("message not delivered", "cause", causeOfEnd(err))
		_ = s.conn.Close()
	}
	return nil
}

// keepAlive pings until ctx ends, and then closes the connection.
func (s *socket) keepAlive(ctx context.Context) {
	ticker := time.NewTicker(limits.Silence / 3)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			_ = s.conn.WriteControl(websocket.PingMessage, nil, time.Now().Add(closeWait))
		case <-ctx.Done():
			s.close(websocket.CloseGoingAway, "")
			return
		}
	}
}

func (s *socket) sayGoodbye(code int, reason string) {
	_ = s.conn.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(code, reason), time.Now().Add(closeWait))
}

func (s *socket) close(code int, reason string) {
	s.sayGoodbye(code, reason)
	_ = s.conn.Close()
}
