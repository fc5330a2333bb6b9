// Package queue spreads an experiment's runs over a NATS JetStream work queue.
//
// The queue holds a small job for each instance. A worker that takes one asks
// the experiment which of its runs are still wanted, and hands in each run
// before it acknowledges the job. The experiment's table is the only record:
// it takes each run once, and whatever it lacks when the queue is empty is
// queued again. So a worker, the broker or the experiment may die at any moment.
package queue

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"log/slog"
	neturl "net/url"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/eualab/eualab/internal/experiment"
	"github.com/eualab/eualab/internal/solving/algorithms"
	"github.com/eualab/eualab/sim"
)

// The 1 in these names is the protocol's version: programs of another version never meet.
const (
	streamName  = "EUA1_JOBS"
	jobsPrefix  = "eua1.jobs."       // + lane.experiment
	callsPrefix = "eua1.experiment." // + experiment.call
)

// The calls that a worker makes to an experiment.
const (
	callClaim      = "claim"   // a job in; the solvers that are still wanted out
	callPopulation = "dataset" // an offset in; the population's JSON from there out, as far as a message holds
	callRun        = "run"     // a run in; nothing out
)

const (
	// callTime bounds every request, as one that is sent while the server restarts gets no answer.
	callTime = 5 * time.Second
	// pollEvery is how often an idle worker looks for jobs, and an experiment at its queue.
	pollEvery = 200 * time.Millisecond
)

// job names solvers and never a command, so a worker runs only what it was started with.
type job struct {
	Experiment string `json:"experiment"`
	experiment.Task
	// Digest is that of the scenario as the experiment draws it.
	Digest string `json:"digest"`
}

// digest goes by the scenario's file, which holds every attribute of its servers and users.
func digest(s *sim.Scenario) string {
	hash := sha256.New()
	_ = s.Write(hash) // a scenario that cannot be written fails its runs
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

const (
	builtinLane = "builtin"
	pluginLane  = "plugin-" // + its name
)

// laneOf gives each plugin a lane of its own, which only workers that have it draw from.
func laneOf(algorithm algorithms.Algorithm) string {
	if algorithm.Pace == algorithms.External {
		return pluginLane + algorithm.Name
	}
	return builtinLane
}

// Broker is a connection to a NATS server with JetStream.
type Broker struct {
	conn *nats.Conn
	js   jetstream.JetStream
	log  func(string)
	// patience is how long a silent worker keeps its job.
	patience time.Duration
}

// Connect fails if the server is not there now, and from then on outlasts its absences.
func Connect(ctx context.Context, url string, log func(string)) (*Broker, error) {
	if url == "" {
		return nil, errors.New("--nats is empty; give an address such as nats://127.0.0.1:4222")
	}
	if err := checkLogin(url); err != nil {
		return nil, err
	}
	conn, err := nats.Connect(url, nats.Name("eua"), nats.MaxReconnects(-1), nats.ReconnectWait(time.Second),
		nats.NoCallbacksAfterClientClose(),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			slog.Warn("the NATS connection has trouble", "error", err)
		}),
		nats.DisconnectErrHandler(func(*nats.Conn, error) { log("Lost the NATS server; waiting for it to come back.") }),
		nats.ReconnectHandler(func(*nats.Conn) { log("The NATS server is back.") }))
	if errors.Is(err, nats.ErrAuthorization) {
		return nil, errors.New("the NATS server refuses the login; give it as nats://NAME:SECRET@HOST:4222")
	}
	if err != nil {
		// The address may hold a password, so it is not repeated.
		return nil, fmt.Errorf("cannot use the server that --nats names (%w); is \"nats-server -js\" running there?", withoutAddress(err))
	}
	js, err := jetstream.New(conn)
	if err == nil {
		asking, cancel := context.WithTimeout(ctx, callTime)
		defer cancel()
		_, err = js.AccountInfo(asking)
	}
	if err != nil {
		conn.Close()
		return nil, fmt.Errorf("the NATS server offers no JetStream (%w); start it with \"nats-server -js\"", err)
	}
	return &Broker{conn: conn, js: js, log: log, patience: 15 * time.Second}, nil
}

// checkLogin refuses a login that would be taken for a host or a port, and so be looked up and quoted in errors.
// The NATS client cuts the list of servers at each comma.
func checkLogin(urls string) error {
	end := strings.LastIndexByte(urls, '@')
	if end < 0 {
		return nil
	}
	for address := range strings.SplitSeq(urls[:end+1], ",") {
		rest := strings.TrimSpace(address)
		if _, after, hasScheme := strings.Cut(rest, "://"); hasScheme {
			rest = after
		}
		if strings.Contains(rest, "@") {
			rest = rest[:strings.LastIndexByte(rest, '@')] + "@host"
		}
		login := rest[:max(0, strings.LastIndexByte(rest, '@'))]
		if _, parsing := neturl.Parse("nats://" + rest); parsing != nil || strings.ContainsAny(login, "/?#") {
			return errors.New("the login in --nats has a character that an address cannot hold as it is; " +
				"write / as %2F, ? as %3F, # as %23, % as %25, a comma as %2C and a space as %20")
		}
	}
	return nil
}

// maxPayload is the most bytes that the server takes in one message, less room for headers.
func (b *Broker) maxPayload() int { return max(1, int(b.conn.MaxPayload())-128) }

func withoutAddress(err error) error {
	if parsing, ok := errors.AsType[*neturl.Error](err); ok {
		return parsing.Err
	}
	return err
}

// Close sends what is buffered and hangs up.
func (b *Broker) Close() {
	if err := b.conn.FlushTimeout(time.Second); err != nil {
		slog.Debug("cannot flush the NATS connection", "error", err)
	}
	b.conn.Close()
}

// pause waits for the next poll, and reports whether ctx is still alive.
func pause(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(pollEvery):
		return true
	}
}
