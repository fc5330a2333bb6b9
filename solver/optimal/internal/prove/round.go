package prove

import "github.com/eualab/eualab/solver"

// round reads an allocation off x. A whole solution is read exactly; of any
// other, what is whole and fits is kept.
func (m *model) round(x []float64) solver.Allocation {
	ledger := solver.NewLedger(&m.in.Problem)
	placed := make([]int, len(m.classes))
	send := func(f flow, count int) {
		users := m.classes[f.class].Users
		for ; count > 0 && placed[f.class] < len(users) && ledger.Fits(users[placed[f.class]], f.server); count-- {
			ledger.Place(users[placed[f.class]], f.server)
			placed[f.class]++
		}
	}
	for server, s := range m.sites {
		if s.closed != none && x[s.closed] > 0.5 {
			continue
		}
		likeliest := 0
		for i, column := range s.patterns {
			if x[column] > x[s.patterns[likeliest]] {
				likeliest = i
			}
		}
		for g := len(s.Groups) - 1; g >= 0 && s.Patterns != nil; g-- {
			p := s.Patterns[likeliest]
			for _, user := range s.Groups[g].Private[:p.Counts[g]-p.Slots[g]] {
				ledger.Place(user, server)
			}
		}
		for g := len(s.Groups) - 1; g >= 0; g-- {
			for _, f := range s.flows[g] {
				send(f, int(x[f.column]+0.49))
			}
		}
	}
	m.clock.Spend(30*len(m.in.Demand) + 4*len(x))
	return ledger.Allocation()
}
