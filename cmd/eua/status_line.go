package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

// statusLine shows progress between messages: in place on a terminal, and as occasional lines in a log.
type statusLine struct {
	out      io.Writer
	terminal bool
	mu       sync.Mutex
	// shown is the width of the progress text under the cursor.
	shown int
}

func newStatusLine(out io.Writer) *statusLine {
	s := &statusLine{out: out}
	if file, ok := out.(*os.File); ok {
		info, err := file.Stat()
		s.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	return s
}

func (s *statusLine) say(message string) { s.replace(message+"\n", 0) }

// replace wipes with spaces, which every console understands.
func (s *statusLine) replace(text string, shown int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.shown > 0 {
		text = fmt.Sprintf("\r%*s\r%s", s.shown, "", text)
	}
	s.shown = shown
	_, _ = io.WriteString(s.out, text)
}

// follow shows progress until the function that it returns is called.
func (s *statusLine) follow(progress func() string) (stop func()) {
	over := make(chan struct{})
	var showing sync.WaitGroup
	showing.Go(func() {
		for wait := 250 * time.Millisecond; ; {
			select {
			case <-over:
				s.replace("", 0)
				return
			case <-time.After(wait):
			}
			if text := progress(); s.terminal {
				s.replace(text, len(text))
			} else {
				s.say(text)
				wait = min(2*wait, 30*time.Second)
			}
		}
	})
	return func() {
		close(over)
		showing.Wait()
	}
}
