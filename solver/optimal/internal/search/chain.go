package search

import "github.com/eualab/eualab/solver"

// sample is the most users of one server that a chain considers.
const sample = 16

// hand is a user in search of a server, because the hand before takes its place.
type hand struct{ user, before int }

// serve looks for a chain that gives an unserved user a server: it takes the
// place of a second, who takes the place of a third, until one finds room. If
// none does, the least deserving user on any chain is left out instead.
// At most limit users are asked to move.
func (w *Annealer) serve(user, limit int) bool {
	w.visit++
	w.hands = append(w.hands[:0], hand{user, -1})
	worst, work := 0, 0
	defer func() { w.clock.Spend(work) }()
	for i := 0; i < len(w.hands); i++ {
		mover := w.hands[i].user
		if w.lessDeserving(mover, w.hands[worst].user) {
			worst = i
		}
		work += 10 + 6*len(w.Covering[mover])
		for _, server := range w.Covering[mover] {
			if !w.usable(server) || server == w.at[mover] {
				continue
			}
			if w.ledger.Fits(mover, server) && !w.onChain(i, server) {
				w.shift(i, server)
				return true
			}
			if w.seen[server] != w.visit && len(w.hands) < limit {
				w.seen[server] = w.visit
				work += 12 * min(len(w.members[server]), sample)
				w.displace(i, server)
			}
		}
	}
	if worst > 0 {
		w.shift(worst, solver.Cloud)
	}
	return false
}

// displace adds a hand for each of the server's users whose leaving makes room for hand i.
func (w *Annealer) displace(i, server int) {
	left, demand := w.ledger.Left(server), w.Demand[w.hands[i].user]
	members := w.members[server]
	if len(members) > sample {
		// A few users from each of many servers lead further than all users of one.
		first := w.random.IntN(len(members) - sample + 1)
		members = members[first : first+sample]
	}
next:
	for _, member := range members {
		for k, freed := range w.Demand[member] {
			if left[k]+freed-demand[k] < -solver.Tolerance {
				continue next
			}
		}
		w.hands = append(w.hands, hand{member, i})
	}
}

func (w *Annealer) onChain(i, server int) bool {
	for ; i > 0; i = w.hands[i].before {
		if w.at[w.hands[i].user] == server {
			return true
		}
	}
	return false
}

// shift sends hand i to a server, and each hand before it to the place vacated.
func (w *Annealer) shift(i, server int) {
	for ; i >= 0; i = w.hands[i].before {
		user := w.hands[i].user
		vacated := w.at[user]
		w.move(user, server)
		server = vacated
	}
}

func (w *Annealer) lessDeserving(a, b int) bool {
	if w.Kind[a] == w.Kind[b] {
		return false
	}
	if wa, wb := w.Weight(a), w.Weight(b); wa != wb {
		return wa < wb
	}
	return w.size[a] > w.size[b]
}
