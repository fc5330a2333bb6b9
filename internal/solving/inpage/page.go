// Package inpage is the solver behind "My algorithm". The code runs in the
// browser alone: the solver sends the page a problem, and waits for its answer.
package inpage

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/eualab/eualab/internal/solving/exchange"
)

// Call is a message to the page: "allocate" with a problem, or "withdraw" once its answer is no longer wanted.
type Call struct {
	Type    string            `json:"type" enum:"allocate,withdraw"`
	Call    int64             `json:"call"`
	Problem *exchange.Problem `json:"problem,omitempty"`
}

// Reply is the page's answer to a call.
type Reply struct {
	Call int64 `json:"call,omitempty"`
	exchange.Answer
}

// Page is the browser at the other end of one connection.
type Page struct {
	send func(Call) error

	mu      sync.Mutex
	calls   int64
	waiting map[int64]chan exchange.Answer
}

// NewPage returns the page that send reaches. Several solves may call send at once.
func NewPage(send func(Call) error) *Page {
	return &Page{send: send, waiting: map[int64]chan exchange.Answer{}}
}

type pageKey struct{}

// Attach returns a context under which [Solver] calls this page.
func (p *Page) Attach(ctx context.Context) context.Context {
	return context.WithValue(ctx, pageKey{}, p)
}

// Deliver hands a reply to the solve that waits for it. One that comes too late is dropped.
func (p *Page) Deliver(reply Reply) {
	if waiter := p.close(reply.Call); waiter != nil {
		waiter <- reply.Answer
	}
}

func (p *Page) open() (int64, chan exchange.Answer) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.calls++
	p.waiting[p.calls] = make(chan exchange.Answer, 1)
	return p.calls, p.waiting[p.calls]
}

func (p *Page) close(call int64) chan exchange.Answer {
	p.mu.Lock()
	defer p.mu.Unlock()
	waiter := p.waiting[call]
	delete(p.waiting, call)
	return waiter
}

func (p *Page) call(ctx context.Context, problem exchange.Problem) (exchange.Answer, error) {
	call, answered := p.open()
	defer p.close(call)
	if err := p.send(Call{Type: "allocate", Call: call, Problem: &problem}); err != nil {
		return exchange.Answer{}, err
	}
	select {
	case answer := <-answered:
		return answer, nil
	case <-ctx.Done():
	}
	select {
	case answer := <-answered:
		return answer, nil
	case <-time.After(exchange.Grace):
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		// The context's error stays out of the chain: callers take it for an ordinary stop, and this is a fault.
		late := fmt.Errorf("no answer came within the time limit of %.3g s", float64(problem.TimeLimitMs)/1000)
		return exchange.Answer{}, errors.Join(late, p.send(Call{Type: "withdraw", Call: call}))
	}
	return exchange.Answer{}, errors.Join(ctx.Err(), p.send(Call{Type: "withdraw", Call: call}))
}
