package queue

import (
	"context"
	"errors"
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
		// Memory is enough, as the experiment's journal is the record.
		stream, err = b.js.CreateStream(ctx, jetstream.StreamConfig{
			Name: streamName, Subjects: []string{jobsPrefix + ">"},
			Retention: jetstream.WorkQueuePolicy, Storage: jetstream.MemoryStorage, Discard: jetstream.DiscardNew,
		})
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

// withdraw clears the experiment's jobs. If it cannot, workers drop them on finding the experiment gone.
func (d dispatch) withdraw(ctx context.Context) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
	defer cancel()
	if stream, err := d.js.Stream(ctx, streamName); err == nil {
		_ = stream.Purge(ctx, jetstream.WithPurgeSubject(jobsPrefix+"*."+d.id))
	}
}
