package classroom

import (
	"net/netip"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/eualab/eualab/internal/base/limits"
)

// rememberedAddresses bounds the limiter's memory.
const rememberedAddresses = 10_000

// rateLimits bounds guessing by address, though a whole class may share one.
//
// Only wrong codes count. After a burst of them, the address may use only codes
// that it has used before, so one joker cannot lock out the room. That still
// tells a guesser in the room when a guess is right, so after a flood it may use none.
type rateLimits struct {
	mu        sync.Mutex
	addresses map[string]*visitor
}

type visitor struct {
	burst, flood, classes *rate.Limiter
	known                 map[string]bool
}

func (g *rateLimits) visitor(address string, now time.Time) *visitor {
	// One IPv6 machine has a whole /64 to choose from.
	if ip, err := netip.ParseAddr(address); err == nil && ip.Unmap().Is6() {
		address = netip.PrefixFrom(ip.WithZone(""), 64).Masked().String()
	}
	if v := g.addresses[address]; v != nil {
		return v
	}
	if g.addresses == nil {
		g.addresses = map[string]*visitor{}
	}
	if len(g.addresses) >= rememberedAddresses {
		g.forget(now)
	}
	v := &visitor{
		burst:   rate.NewLimiter(rate.Every(limits.WrongCodeEvery), limits.WrongCodeBurst),
		flood:   rate.NewLimiter(rate.Every(limits.WrongCodeEvery), limits.WrongCodeFlood),
		classes: rate.NewLimiter(rate.Every(limits.NewClassEvery), limits.NewClassBurst),
		known:   map[string]bool{},
	}
	g.addresses[address] = v
	return v
}

// forget drops the addresses in good standing, and any others that it must to halve the map.
func (g *rateLimits) forget(now time.Time) {
	for address, v := range g.addresses {
		if v.flood.TokensAt(now) >= limits.WrongCodeFlood {
			delete(g.addresses, address)
		}
	}
	for address := range g.addresses {
		if len(g.addresses) > rememberedAddresses/2 {
			delete(g.addresses, address)
		}
	}
}

// admit judges one try of a code. Once it limits an address, right and wrong codes get the same refusal.
func (g *rateLimits) admit(address, code string, exists bool, now time.Time) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	v := g.visitor(address, now)
	if exists && v.flood.TokensAt(now) >= 1 && (v.known[code] || v.burst.TokensAt(now) >= 1) {
		v.known[code] = true
		return nil
	}
	if v.flood.AllowN(now, 1) && v.burst.AllowN(now, 1) {
		return ErrNoClass
	}
	return ErrGuessing
}

// vouch notes that someone at the address has shown a key or an invite of the class.
func (g *rateLimits) vouch(address, code string, now time.Time) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.visitor(address, now).known[code] = true
}

func (g *rateLimits) mayOpenClass(address string, now time.Time) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.visitor(address, now).classes.AllowN(now, 1)
}
