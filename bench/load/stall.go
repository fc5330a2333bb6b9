package main

import (
	"net"
	"time"
)

// clog asks for large results without reading them, until the buffers on the way are full.
func (s *student) clog() {
	const requests, gap = 300, 10 * time.Millisecond
	if tcp, ok := s.conn.NetConn().(*net.TCPConn); ok {
		_ = tcp.SetReadBuffer(128 << 10)
	}
	for range requests {
		s.choose("random", s.rev) // each seed moves most users
		time.Sleep(gap)
	}
	s.cloggedAt = s.rev
}

// stall goes on asking until the end, and only then reads what is waiting.
func (s *student) stall(end time.Time) {
	for time.Now().Before(end) {
		s.choose("random", s.rev)
		time.Sleep(dragEvery)
	}
	_ = s.receive(time.Now().Add(patience), func(r result) bool { return r.Rev == s.rev })
	_ = s.conn.Close()
}

// countBlocked checks that the stall was real: of the results for the measured
// time, only the newest one or two, written after it, can have got through.
func countBlocked(students []*student) (blocked int) {
	for _, s := range students {
		through := 0
		for _, r := range s.results {
			if r.Rev > s.cloggedAt {
				through++
			}
		}
		if through <= 2 {
			blocked++
		}
	}
	return blocked
}
