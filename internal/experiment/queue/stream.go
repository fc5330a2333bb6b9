package queue

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// inspect counts the jobs under a subject, and those of any experiment that
// workers hold in its lane. It sets up whatever the server does not have, or has lost.
func (b *Broker) inspect(ctx context.Context, lane, subject string) (queued uint64, held int, err error) {
	ctx, cancel := context.WithTimeout(ctx, callTime)
	defer cancel()
	stream, err := b.js.Stream(ctx, streamName)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		stream, err = b.createStream(ctx)
	}
	if err != nil {
		return 0, 0, err
	}
	consumer, err := stream.Consumer(ctx, lane)
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		consumer, err = stream.CreateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: lane, FilterSubject: jobsPrefix + lane + ".*",
			AckPolicy: jetstream.AckExplicitPolicy, AckWait: b.patience, MaxAckPending: -1,
		})
	}
	if err != nil {
		return 0, 0, err
	}
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(subject))
	if err != nil {
		return 0, 0, err
	}
	return info.State.Subjects[subject], consumer.CachedInfo().NumAckPending, nil
}

// The NATS server's codes for a stream that it will not make as asked.
const (
	maxBytesRequired jetstream.ErrorCode = 10113
	maxBytesTooLarge jetstream.ErrorCode = 10122
	outOfMemory      jetstream.ErrorCode = 10028
	storeFailed      jetstream.ErrorCode = 10077
)

func hasCode(err error, codes ...jetstream.ErrorCode) bool {
	refusal, ok := errors.AsType[*jetstream.APIError](err)
	return ok && slices.Contains(codes, refusal.ErrorCode)
}

func isFull(err error) bool { return hasCode(err, storeFailed) }

// createStream keeps the jobs in memory, as the experiment's journal is the record. An account may
// insist on a size, which it then reserves; the stream gets the largest that is granted.
func (b *Broker) createStream(ctx context.Context) (jetstream.Stream, error) {
	config := jetstream.StreamConfig{
		Name: streamName, Subjects: []string{jobsPrefix + ">"},
		Retention: jetstream.WorkQueuePolicy, Storage: jetstream.MemoryStorage, Discard: jetstream.DiscardNew,
	}
	for _, size := range []int64{0, 16 << 20, 1 << 20, 64 << 10} {
		config.MaxBytes = size
		stream, err := b.js.CreateStream(ctx, config)
		if !hasCode(err, maxBytesRequired, maxBytesTooLarge, outOfMemory) {
			return stream, err
		}
	}
	return nil, lasting{errors.New("the NATS account has no memory for a stream of 64 KiB; raise its JetStream limit max_mem")}
}

// withdraw clears the experiment's jobs. If it cannot, workers drop them on finding the experiment gone.
func (d dispatch) withdraw(ctx context.Context) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
	defer cancel()
	stream, err := d.js.Stream(ctx, streamName)
	if err == nil {
		err = stream.Purge(ctx, jetstream.WithPurgeSubject(jobsPrefix+"*."+d.id))
	}
	if err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
		slog.Warn("cannot withdraw the experiment's jobs", "error", err)
	}
}
