package classroom

import (
	"maps"
	"sync"
	"time"
)

// onlineFor allows for a background tab, which browsers let ask only once a minute.
const onlineFor = 75 * time.Second

type studentRef struct {
	code   string
	number int
}

// presence remembers whose page has lately been in touch. It is not worth a write to the disk.
type presence struct {
	mu    sync.Mutex
	seen  map[studentRef]time.Time
	swept time.Time
}

func (p *presence) touch(who studentRef, now time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.seen == nil {
		p.seen = map[studentRef]time.Time{}
	}
	if now.Sub(p.swept) > onlineFor {
		maps.DeleteFunc(p.seen, func(_ studentRef, at time.Time) bool { return now.Sub(at) > onlineFor })
		p.swept = now
	}
	p.seen[who] = now
}

func (p *presence) online(who studentRef, now time.Time) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return now.Sub(p.seen[who]) <= onlineFor
}
