// Package metrics counts what a server does, for Prometheus. Labels take their
// values from fixed lists, never from a request, so their number stays bounded.
package metrics

import (
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// seconds spans a heuristic's 0.1 ms to the longest time limit.
var seconds = []float64{0.0001, 0.001, 0.005, 0.025, 0.1, 0.5, 1, 2.5, 10, 30, 60}

var (
	connections = promauto.NewGauge(prometheus.GaugeOpts{
		Name: "eua_connections", Help: "Open websockets.",
	})
	solves = promauto.NewHistogramVec(prometheus.HistogramOpts{
		Name: "eua_solve_duration_seconds", Help: "Time that finished solves took.", Buckets: seconds,
	}, []string{"solver"})
	waits = promauto.NewHistogramVec(prometheus.HistogramOpts{
		Name: "eua_queue_wait_seconds", Help: "Time that solves waited for a core or a process.", Buckets: seconds,
	}, []string{"queue"})
	refusals = promauto.NewCounterVec(prometheus.CounterOpts{
		Name: "eua_refusals_total", Help: "Requests, connections and messages that were refused.",
	}, []string{"reason"})
	requests = promauto.NewCounterVec(prometheus.CounterOpts{
		Name: "eua_http_requests_total", Help: "HTTP requests that were answered.",
	}, []string{"route", "status"})
)

// A series that exists only after its first event would read as missing, not as zero.
func init() {
	solves.WithLabelValues("mcf")
	waits.WithLabelValues("core")
	refusals.WithLabelValues("bad_request")
}

// Connected counts an open websocket until the returned function is called.
func Connected() (closed func()) {
	connections.Inc()
	return connections.Dec
}

// Solved records a finished solve.
func Solved(solver string, took time.Duration) {
	solves.WithLabelValues(solver).Observe(took.Seconds())
}

// Waited records a wait for a turn.
func Waited(queue string, took time.Duration) { waits.WithLabelValues(queue).Observe(took.Seconds()) }

// Refused counts a refusal.
func Refused(reason string) { refusals.WithLabelValues(reason).Inc() }

// Answered counts an HTTP request by its route's pattern.
func Answered(route string, status int) { requests.WithLabelValues(route, strconv.Itoa(status)).Inc() }
